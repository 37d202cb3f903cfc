import type { Piece, ViewContext } from "./context";
import { button, el, setText } from "./dom";

/** What went wrong, or that there is no connection. */
export function noticeBar({ language }: ViewContext): Piece {
  const node = el("p", "notice", { role: "alert" });
  return {
    node,
    update({ notice, offline }) {
      setText(node, notice ? language.say(...notice) : offline ? language.say("offline") : "");
    },
  };
}

/** Says that a message is being edited, or asks before one is deleted. */
export function changeBar({ store, actions, language: { say } }: ViewContext, onDone: () => void): Piece {
  const text = el("span", "");
  const finish = (): void => {
    store.set({ changing: undefined });
    onDone();
  };
  const confirm = button("link danger", async () => {
    const { changing } = store.state;
    finish();
    if (changing) await actions.delete(changing.message);
  });
  confirm.append(say("delete"));
  const node = el("div", "change", { role: "group" }, text, confirm, button("link", finish, say("cancel")));

  return {
    node,
    update({ changing }) {
      const asks = changing?.action === "delete";
      const isNewQuestion = asks && confirm.hidden;
      node.hidden = !changing;
      confirm.hidden = !asks;
      node.ariaLabel = say(asks ? "deleting" : "editing");
      setText(text, changing ? node.ariaLabel : "");
      if (isNewQuestion) confirm.focus();
    },
  };
}
