export function search(staff, q, more = {}) {
  return staff.ok("GET", `/search?${new URLSearchParams({ q, ...more })}`);
}

export async function snippets(staff, q) {
  return (await search(staff, q)).results.map(({ snippet }) => snippet);
}
