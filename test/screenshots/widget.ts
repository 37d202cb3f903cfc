// Writes docs/images/widget.png from the running product: bun test/screenshots/widget.ts
import { input, openChat, said, startShop, write } from "../browser/widget/shop";
import { closeBrowser } from "../support/browser";
import { paragraph, rich, text } from "../support/lexical";

const html = (tag) => `<style>body { background: #f8f6f2 } main { display: none }</style>${tag}`;
const question = "Hi! Does the Alder lamp come in brass?";

{
  await using shop = await startShop({ html });
  const { operator } = shop;
  const desk = await operator.connect();
  await using page = await shop.visit();
  const screen = await page.context().newCDPSession(page);
  await screen.send("Emulation.setDeviceMetricsOverride", {
    width: 600,
    height: 620,
    deviceScaleFactor: 2,
    mobile: false,
  });

  await openChat(page);
  await write(page, question);
  await shop.received([question]);
  await operator.send(
    rich(paragraph(text("It does, and it’s "), text("in stock", 1), text(". Order today and it ships tomorrow."))),
  );
  await said(page, "in stock").waitFor();
  await write(page, "Lovely. Can you gift wrap it?");
  await said(page, "Sent").waitFor();
  desk.send("typing:start", { conversationId: operator.conversationId });
  await page.getByText("Maya is typing").waitFor();
  await input(page).blur();
  await page.mouse.move(0, 0);

  const { data } = await screen.send("Page.captureScreenshot", {
    clip: { x: 176, y: 0, width: 424, height: 620, scale: 1 },
  });
  await Bun.write(`${import.meta.dir}/../../docs/images/widget.png`, Buffer.from(data, "base64"));
}
await closeBrowser();
