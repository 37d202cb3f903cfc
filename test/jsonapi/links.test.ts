import { expect, test } from "bun:test";
import { messagesPath, teamChat } from "../support/chats";
import { startPorch } from "../support/porch";

async function nextLinkOf(porch) {
  const { ada } = await teamChat(porch);
  for (const content of ["One", "Two"]) await ada.send(content);
  return async (headers) => {
    const { links } = await ada.ok("GET", `${messagesPath(ada)}?page[size]=1`, undefined, headers);
    return links.next.split("/api/v1/chats/")[0];
  };
}

test("links.next leads back the way that the request came", async () => {
  await using porch = await startPorch();
  const start = await nextLinkOf(porch);

  expect(await start({})).toBe(porch.url);
  expect(await start({ host: "porch.test:3000" })).toBe("http://porch.test:3000");
  expect(await start({ host: "[::1]:3000" })).toBe("http://[::1]:3000");
  expect(await start({ host: "chat.test", "x-forwarded-proto": "https" })).toBe("https://chat.test");
  const twoProxies = { "x-forwarded-host": "chat.test:8443, inner.test", "x-forwarded-proto": "https, http" };
  expect(await start(twoProxies)).toBe("https://chat.test:8443");
  expect(await start({ "x-forwarded-host": "not a host" })).toBe(porch.url);
});

test("links.next starts with the public URL, when there is one", async () => {
  await using porch = await startPorch({ publicUrl: "https://shop.test/support/" });
  const start = await nextLinkOf(porch);

  expect(await start({ host: "inner.test", "x-forwarded-host": "other.test" })).toBe("https://shop.test/support");
});
