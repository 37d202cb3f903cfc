export const button = (scope, name) => scope.getByRole("button", { name, exact: true });
export const heading = (page, name) => page.getByRole("heading", { name, exact: true });
export const dialog = (page) => page.getByRole("dialog");

/** Fills the fields with these labels, then presses the button. */
export async function submit(scope, fields, buttonName) {
  for (const [label, value] of Object.entries(fields)) await scope.getByLabel(label, { exact: true }).fill(value);
  await button(scope, buttonName).click();
}

/** The text of a CopyField or a CodeBlock. */
export function shown(scope, label) {
  return scope.getByRole("figure", { name: label, exact: true }).locator("code").textContent();
}

/** Presses a row's button, and then the one that confirms it. */
export async function confirm(page, action, subject) {
  await button(page, `${action} ${subject}`).click();
  await button(dialog(page), action).click();
  await dialog(page).waitFor({ state: "detached" });
}
