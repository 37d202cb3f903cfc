import { createCredential } from "../../src/core/sign-in/credentials";
import { SIGN_IN_COOKIE } from "../../src/http/sign-in-cookie";
import { newPage } from "./browser";

/** `await using page = await openInbox(porch, operator, "/inbox")`: a page on which that staff member is signed in. */
export async function openInbox(porch, staff, path = "/inbox", pageOptions = {}) {
  const page = await signedInPage(porch, staff, pageOptions);
  await page.goto(`${porch.url}${path}`);
  return page;
}

/** Still blank, for a test that has to prepare the page before it loads. */
export async function signedInPage(porch, staff, pageOptions = {}) {
  const { secret } = await createCredential(porch.core, { userId: staff.id, kind: "sign-in", name: "Test browser" });
  const page = await newPage(pageOptions);
  await page.context().addCookies([{ name: SIGN_IN_COOKIE, value: secret, url: porch.url, httpOnly: true }]);
  return page;
}
