import type { Piece, ViewContext } from "../view/context";
import { el, onceAtATime, setText } from "../view/dom";
import { icon } from "../view/icons";

const MAX_COMMENT_LENGTH = 2000;

/** Five stars, which count as soon as one is chosen, and then room for a comment. */
export function ratingCard({ store, actions, language: { say } }: ViewContext): Piece {
  /** From the choice of a star until the form is sent. */
  let isOpen = false;
  const onchange = (): void => {
    isOpen = true;
    void actions.rate(chosen(), comment.value);
  };
  const stars = [1, 2, 3, 4, 5].map((score) =>
    el("input", "", { type: "radio", name: "score", ariaLabel: say("score", score), onchange }),
  );
  const chosen = (): number => stars.findIndex(({ checked }) => checked) + 1;
  const comment = el("textarea", "", {
    rows: 2,
    dir: "auto",
    maxLength: MAX_COMMENT_LENGTH,
    ariaLabel: say("comment"),
    placeholder: say("comment"),
  });
  const question = el("p", "", { ariaLive: "polite", tabIndex: -1 });
  const scale = el("fieldset", "stars", { ariaLabel: say("rate") });
  scale.append(...stars.map((star) => el("label", "", {}, star, icon("star"))));
  const details = el("div", "field", {}, comment, el("button", "primary", {}, say("sendRating")));
  const onsubmit = onceAtATime(async () => {
    if (!(await actions.rate(chosen(), comment.value))) return;
    isOpen = false;
    store.set({});
    question.focus();
  });
  const node = el("form", "card rating", { onsubmit }, question, scale, details);

  return {
    node,
    update({ conversation, score }) {
      node.hidden = conversation?.status !== "closed";
      if (node.hidden) node.reset();
      isOpen &&= !node.hidden;
      const given = !isOpen && score && stars[score - 1];
      if (given) given.checked = true;
      scale.disabled = Boolean(given);
      details.hidden = scale.disabled || chosen() === 0;
      setText(question, say(given ? "thanks" : "rate"));
    },
  };
}
