import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { KeylessVisitor } from "../../rest/widget/keyless";
import { seeded } from "../../rich-text/states";
import { startPorch } from "../../support/porch";
import { signed, tokenOf } from "./signing";

const STEPS = ["hmac", "token", "claim", "clear", "reset", "start", "start", "merge", "block", "erase", "share"];
const step = fc.record({ kind: fc.constantFrom(...STEPS), who: fc.nat(2), pick: fc.nat(5) });

test("no mix of identify, reset, merge, block and erase lets a browser read what is not its own or its signed user's", async () => {
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  let sharedReads = 0;

  const property = fc.asyncProperty(fc.array(step, { minLength: 25, maxLength: 25 }), async (steps) => {
    const app = await porch.createApp();
    const secret = porch.core.directory.application(app.appId).identitySecret;
    const fresh = () => Object.assign(new KeylessVisitor(porch, app), { user: undefined });
    const browsers = [fresh(), fresh(), fresh()];
    const begun = [];
    let isShared = true;
    const share = () => admin.ok("PATCH", `/applications/${app.appId}`, { sharedHistory: isShared });
    const contactAt = async (pick) => {
      const { id } = begun[pick % begun.length] ?? { id: crypto.randomUUID() };
      return (await admin.request("GET", `/conversations/${id}`)).body.conversation?.contactId ?? id;
    };
    await share();

    for (const { kind, who, pick } of steps) {
      const browser = browsers[who];
      const user = `u${pick % 2}`;
      const identify = (claim) => browser.ok("POST", "/identify", { email: "same@example.com", ...claim });
      if (kind === "hmac") await identify(signed(porch, user, app));
      if (kind === "token") await identify({ token: await tokenOf(porch, { sub: user }, secret) });
      if (kind === "hmac" || kind === "token") browser.user = user;
      if (kind === "claim" || kind === "clear") {
        const externalId = kind === "claim" ? user : null;
        await identify({ externalId });
        if (externalId !== browser.user) browser.user = undefined;
      }
      if (kind === "reset") browsers[who] = fresh();
      if (kind === "start") {
        const { body } = await browser.request("POST", "/conversations", {});
        if (body.conversation) begun.push({ id: body.conversation.id, by: browser, user: browser.user });
      }
      const path = `/contacts/${await contactAt(pick)}`;
      if (kind === "merge")
        await admin.request("POST", `${path}/merge`, { contactId: await contactAt(pick + 1 + who) });
      if (kind === "block") await admin.request("PATCH", path, { blocked: who > 0 });
      if (kind === "erase") await admin.request("DELETE", path);
      if (kind === "share") {
        isShared = !isShared;
        await share();
      }

      for (const reader of browsers) {
        const listed = (await reader.ok("GET", "/conversations?limit=100")).conversations.map(({ id }) => id);
        for (const { id, by, user } of begun.filter(({ by }) => by !== reader)) {
          const canRead = (await reader.request("GET", `/conversations/${id}/messages`)).status === 200;
          expect(listed.includes(id)).toBe(canRead);
          if (canRead) expect([isShared, user, by === reader]).toEqual([true, reader.user ?? "nobody", false]);
          if (canRead) sharedReads++;
        }
      }
    }
  });
  await fc.assert(property, seeded(25));
  expect(sharedReads).toBeGreaterThan(0);
}, 180_000);
