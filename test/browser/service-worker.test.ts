import { expect, test } from "bun:test";
import { eventually } from "../support/eventually";
import { openInbox } from "../support/inbox";
import { startPorch } from "../support/porch";

test("the inbox can be installed, and its service worker shows one notification for each conversation", async () => {
  await using porch = await startPorch();
  await using page = await openInbox(porch, await porch.staff());
  await page.context().grantPermissions(["notifications"]);
  const browser = await page.context().newCDPSession(page);
  expect(await browser.send("Page.getAppManifest")).toMatchObject({ errors: [], manifest: { display: "kStandalone" } });

  const registered = new Promise((resolve) =>
    browser.on("ServiceWorker.workerRegistrationUpdated", ({ registrations: [first] }) => first && resolve(first)),
  );
  await browser.send("ServiceWorker.enable");
  await page.evaluate(() =>
    navigator.serviceWorker.register("service-worker.js").then(() => navigator.serviceWorker.ready),
  );
  const { registrationId } = await registered;
  const shown = () =>
    page.evaluate(async () =>
      (await (await navigator.serviceWorker.ready).getNotifications()).map(({ title, body, data }) => [
        title,
        body,
        data,
      ]),
    );

  for (const body of ["Hello", "Anyone there?"]) {
    const data = JSON.stringify({ title: "Ada is waiting", body, path: "inbox/42" });
    // Each try pushes again: Chromium can drop a notification that is asked for while it is still being shown.
    await eventually(async () => {
      await browser.send("ServiceWorker.deliverPushMessage", { origin: porch.url, registrationId, data });
      await Bun.sleep(500);
      expect(await shown()).toEqual([["Ada is waiting", body, { path: "inbox/42" }]]);
    });
  }
});
