/** For a settings page's `back`: a phone shows the page in place of the list. */
export const backToSettings = { href: "/settings", label: "Settings", phoneOnly: true };
