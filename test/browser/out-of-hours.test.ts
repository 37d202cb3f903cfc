import { expect, test } from "bun:test";
import { expectAccessible, newPage } from "../support/browser";
import { eventually } from "../support/eventually";
import { paragraph, rich, text } from "../support/lexical";
import { linkIn, startMailbox } from "../support/mailbox";
import { after, emailedConversation } from "../support/outbox";
import { startPorch } from "../support/porch";

const ADDRESS = "ada@visitor.example";

test("a visitor writes out of hours, leaves, gets the reply by email, returns by its link and rates", async () => {
  await using mailbox = await startMailbox();
  await using porch = await startPorch(mailbox.options);
  porch.clock.set("2031-01-13T22:00:00Z");
  const admin = await porch.staff({ role: "admin", name: "Maya" });
  const officeHours = { timeZone: "UTC", shifts: [{ day: "tuesday", from: "09:00", to: "17:00" }] };
  await admin.ok("PATCH", `/applications/${porch.app.appId}/availability`, { officeHours });

  {
    await using laptop = await newPage();
    await laptop.goto(`${porch.url}/demo/${porch.app.appId}`);
    await laptop.getByText("We’re back").first().waitFor();
    await laptop.getByRole("textbox", { name: "Message" }).fill("Do you ship to Iceland?");
    await laptop.keyboard.press("Enter");
    await eventually(async () =>
      expect((await admin.ok("GET", "/conversations")).conversations[0].lastMessage).toBeTruthy(),
    );
    await laptop.getByRole("textbox", { name: "Email address" }).fill(ADDRESS);
    await laptop.getByRole("button", { name: "Save" }).click();
    await laptop.getByText(`we can reach you at ${ADDRESS}`).waitFor();
  }

  await after(porch, { hours: 11 });
  const alert = await mailbox.next(admin.email);
  expect(alert.text).toContain("Do you ship to Iceland?");
  const maya = admin.in(linkIn(alert, "inbox").split("/").at(-1));
  await maya.send("We do, in five days.");
  await after(porch, { minutes: 2 });
  const email = await mailbox.next(ADDRESS);
  expect(email.text).toContain("We do, in five days.");

  await using phone = await newPage({ phone: true, dark: true });
  await phone.goto(linkIn(email, "continue"));
  await phone.getByText("We do, in five days.").waitFor();
  await eventually(async () => {
    const { lastReadMessageId, lastMessage } = await maya.conversation();
    expect(lastReadMessageId).toBe(lastMessage.id);
  });
  await phone.getByRole("textbox", { name: "Message" }).fill("Takk!");
  await phone.getByRole("button", { name: "Send" }).click();
  await phone.getByRole("log").getByText("Takk!").waitFor();
  await expectAccessible(phone);

  const link = { type: "link", version: 1, url: "https://shop.example/", children: [text("our shop")] };
  await maya.send(rich(paragraph(text("You are welcome at "), link)));
  expect(await phone.getByText("Start a new chat").isVisible()).toBe(false);
  await maya.act("resolve");
  await phone.getByText("Start a new chat").waitFor();
  expect(await phone.getByRole("link", { name: "our shop" }).getAttribute("target")).toBe("_blank");
  await phone.getByRole("radio", { name: "5 of 5" }).check();
  await phone.getByRole("textbox", { name: "Comment" }).fill("Quick and kind");
  await expectAccessible(phone);
  await phone.getByRole("button", { name: "Send rating" }).click();
  await phone.getByText("You rated this conversation 5 of 5").waitFor();

  expect((await maya.ok("GET", `${maya.path}/rating`)).rating).toMatchObject({ score: 5, comment: "Quick and kind" });
  expect(await phone.content()).not.toContain((await maya.conversation()).visitor.id);
  expect(mailbox.to(ADDRESS)).toHaveLength(1);
});

test("under a sub-path, the linked page follows edits, keeps unsent text and sends once; the emails can be stopped", async () => {
  await using mailbox = await startMailbox();
  await using porch = await startPorch(mailbox.options);
  await porch.restart({ publicUrl: `${porch.url}/support` });
  const { visitor, operator, email, link } = await emailedConversation(porch, mailbox);
  expect(link).toStartWith(`${porch.url}/support/continue/`);
  const [kept, regretted] = [await operator.send("See below"), await operator.send("Regretted")];
  await using page = await newPage();
  const paths = [];
  page.on("request", (request) => paths.push(new URL(request.url()).pathname));
  await page.goto(link);
  await operator.edit(kept, "See https://shop.example/a_b#c_d, a < b");
  await operator.delete(regretted);

  // The message arrives, but its answer is lost.
  await page.route("**/messages", (route) => route.fetch().then(() => route.abort()), { times: 1 });
  const box = page.getByRole("textbox", { name: "Message" });
  await box.fill("Only once");
  await box.dispatchEvent("keydown", { key: "Enter", isComposing: true });
  expect(paths.filter((path) => path.endsWith("/messages"))).toEqual([]);
  await box.press("Enter");
  await page.getByRole("alert").getByText("check your connection").waitFor();
  await box.press("Enter");
  await eventually(async () => expect(await box.inputValue()).toBe(""));
  await page.getByRole("link", { name: "https://shop.example/a_b#c_d", exact: true }).waitFor();
  await page.getByRole("log").getByText("Only once").waitFor();
  expect(await page.locator(".bubble").allTextContents()).toEqual(
    (await visitor.history()).map(({ content }) => content),
  );
  expect(await page.getByText("Only once").count()).toBe(1);

  await box.fill("Too late");
  await operator.act("resolve");
  await page.getByText("How did we do?").waitFor();
  await box.press("Enter");
  await page.getByRole("alert").getByText("has been resolved").waitFor();
  expect(await box.inputValue()).toBe("Too late");

  await page.goto(linkIn(email, "unsubscribe"));
  await page.getByRole("button", { name: "Stop these emails" }).click();
  await page.getByRole("heading", { name: "Emails stopped" }).waitFor();
  await expectAccessible(page);
  expect(paths.filter((path) => !path.startsWith("/support/"))).toEqual([]);
});
