/** Goes to another view of the inbox as its own links do, which spares loading the page again. */
export function navigate(page, path) {
  return page.evaluate((path) => history.pushState(null, "", path), path);
}
