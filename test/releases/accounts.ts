import { TOTP } from "otpauth";
import { Client, staffWith } from "../support/client";
import { paragraph, rich, text } from "../support/lexical";
import { secretOf, signIn } from "../support/sign-in";

const PASSWORD = "correct horse battery";

export async function createStaff(install, name, email, role, more = []) {
  const flags = ["--name", name, "--email", email, "--role", role, "--password-stdin", ...more];
  const { userId } = await install.json(["user", "create", ...flags], { stdin: PASSWORD });
  const { token } = await install.json(["token", "create", "--email", email]);
  return staffWith(install, token, { id: userId, email, password: PASSWORD });
}

/** Two organizations, each with an application and staff, made on the command line. */
export async function createOrganizations(install) {
  const shop = await install.createApp();
  const admin = await createStaff(install, "Ada", "ada@shop.example", "admin");
  const operator = await createStaff(install, "Bénédicte", "ben@shop.example", "operator");

  const { organizationId } = await install.json(["org", "create", "--name", "Bakery"]);
  const inBakery = ["--org", organizationId];
  const origin = "https://bakery.example";
  const flags = ["--name", "Bakery", "--origin", origin, "--test-key", "--sdk-compat", ...inBakery];
  const bakery = { ...(await install.json(["app", "create", ...flags])), origin };
  const baker = await createStaff(install, "Cleo", "cleo@bakery.example", "admin", inBakery);
  return { shop, bakery, admin, operator, baker };
}

/** Answers with the secrets that these records were made with. */
export async function fillAccounts(install, mailbox, { admin, operator }) {
  const anonymous = new Client(install, {});
  const invite = async (email) => {
    await admin.ok("POST", "/invites", { email, role: "operator" });
    return secretIn(await mailbox.next(email));
  };

  const joining = { secret: await invite("dev@shop.example"), name: "Dev", password: PASSWORD };
  const { user: leaver } = await anonymous.ok("POST", "/auth/accept-invite", joining);
  await admin.ok("DELETE", `/users/${leaver.id}`);
  const inviteSecret = await invite("eve@shop.example");

  await anonymous.ok("POST", "/auth/forgot-password", { email: operator.email });
  const resetSecret = secretIn(await mailbox.next(operator.email));

  const { secret } = await admin.ok("POST", "/me/two-factor/begin", { password: PASSWORD });
  const { recoveryCodes } = await admin.ok("POST", "/me/two-factor/enable", { code: new TOTP({ secret }).generate() });

  return {
    signedIn: await signIn({ url: install.url, anonymous }, operator),
    secrets: {
      password: { email: operator.email, password: PASSWORD },
      twoFactor: { email: admin.email, password: PASSWORD, secret, recoveryCode: recoveryCodes[0] },
      inviteSecret,
      resetSecret,
    },
  };
}

function secretIn(email) {
  return secretOf(email.text.match(/https:\S+#\S+/)[0]);
}

export async function fillSettings({ shop, admin, operator }) {
  const application = `/applications/${shop.appId}`;
  const look = { color: "#0f766e", title: "Shop help", greeting: "Hello! 👋", position: "left" };
  await admin.ok("PUT", `${application}/appearance`, look);
  await admin.ok("PATCH", `${application}/assistant`, { instructions: "Be brief.", facts: "Shipping takes two days." });
  const officeHours = {
    timeZone: "Europe/Lisbon",
    shifts: [{ day: "monday", from: "09:00", to: "17:30" }],
    holidays: [{ from: "2026-12-24", to: "2026-12-26", name: "Christmas" }],
  };
  await admin.ok("PATCH", `${application}/availability`, { officeHours });
  await admin.ok("PUT", "/retention", { days: 365 });
  await operator.ok("PUT", "/presence", { away: true });
  await operator.ok("POST", "/canned-replies", { shortcut: "thanks", content: "Thank you for waiting." });
  await operator.ok("POST", "/canned-replies", { shortcut: "refund", ...rich(paragraph(text("Refunded", 1))) });

  const oldShop = { name: "Old shop", origins: ["https://*.old.example"] };
  const { application: retired } = await admin.ok("POST", "/applications", oldShop);
  await admin.ok("DELETE", `/applications/${retired.id}`);
}
