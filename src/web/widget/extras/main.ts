import { addStyles } from "../page/styles";
import type { Ready, ViewContext } from "../view/context";
import { articles } from "./articles";
import styles from "./extras.css" with { type: "text" };
import { formCard } from "./form-card";
import ratingStyles from "./rating.css" with { type: "text" };
import { ratingCard } from "./rating-card";

export { attachment } from "./attachment";

/** The entry of `widget/extras.js`. It adds the form before the chat, the help articles and the rating, and returns their update. */
export function addExtras(
  context: ViewContext,
  panel: HTMLElement,
  input: HTMLTextAreaElement,
): (state: Ready) => void {
  addStyles(panel.getRootNode() as ShadowRoot, styles + ratingStyles);
  const form = formCard(context, input);
  const rating = ratingCard(context);
  const help = articles(context, panel, input);
  panel.querySelector(".content")?.append(rating.node, form.node);
  return (state) => {
    form.update(state);
    rating.update(state);
    help(state);
    panel.classList.toggle("asking", !form.node.hidden);
  };
}
