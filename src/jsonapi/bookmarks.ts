import * as z from "zod";
import { addBookmark, listBookmarks, removeBookmark } from "../core/reactions/bookmarks";
import { id } from "../protocol/fields";
import { answerWith, bookmarkResource } from "../protocol/jsonapi";
import { addressIn } from "./input";
import { jsonApi } from "./plugin";
import { Presenter } from "./presenter";
import { pageSize, parameters } from "./query";
import { toBookmark } from "./resources";

const listParameters = {
  "page[size]": pageSize,
  "page[after]": id.optional().describe("The last bookmark of the page before."),
  "filter[chat_id]": id.optional(),
};

export const bookmarkRoutes = jsonApi()
  .put(
    "/chats/:id/messages/:messageId/bookmark",
    async (call) => {
      const presenter = new Presenter(call, "thread_bookmark");
      return presenter.answer(toBookmark(await addBookmark(call.core, call.actor, addressIn(call.params))));
    },
    {
      staffOnly: true,
      query: parameters({}),
      response: answerWith(bookmarkResource),
      detail: { summary: "Bookmark a message's thread, for myself" },
    },
  )
  .delete(
    "/chats/:id/messages/:messageId/bookmark",
    async (call) => {
      const presenter = new Presenter(call, "thread_bookmark");
      const removed = await removeBookmark(call.core, call.actor, addressIn(call.params));
      return presenter.answer(removed ? toBookmark(removed) : null);
    },
    {
      staffOnly: true,
      query: parameters({}),
      response: answerWith(bookmarkResource.nullable()),
      detail: { summary: "Remove my bookmark", description: "Answers with the bookmark that was removed, or null." },
    },
  )
  .get(
    "/thread_bookmarks",
    (call) => {
      const presenter = new Presenter(call, "thread_bookmark", Object.keys(listParameters));
      const { "page[size]": size, "page[after]": olderThan, "filter[chat_id]": chatId } = call.query;
      const found = listBookmarks(call.core, call.actor, { chatId, olderThan, limit: size + 1 });
      const page = found.slice(0, size).map(toBookmark);
      return presenter.page(page, found.length > size ? page.at(-1)?.id : undefined);
    },
    {
      staffOnly: true,
      query: parameters(listParameters),
      response: answerWith(z.array(bookmarkResource)),
      detail: { summary: "List my bookmarks", description: "Newest first." },
    },
  );
