import type { Translate } from "../../i18n/translator";
import { MAX_COMMENT_LENGTH, type Rating } from "../../protocol/ratings";
import { type Html, html } from "../html";

/** They are always in the page, so that what was typed into one outlives a change of status. */
export function forms(t: Translate, url: string, isClosed: boolean, rating: Rating | null): Html {
  const shownIf = (shown: boolean): string | false => !shown && "hidden";
  const stars = [t("Very bad"), t("Bad"), t("Okay"), t("Good"), t("Excellent")].map(
    (label, index) =>
      html`<label title="${label}"><input type="radio" name="score" value="${index + 1}" required aria-label="${t("{score} of 5: {label}", { score: index + 1, label })}"><span aria-hidden="true">★</span></label>`,
  );
  return html`<noscript><p>${t("Writing and rating need JavaScript.")}</p></noscript>
<p id="problem" role="alert" data-failed="${t("Not sent:")}" data-resolved="${t("this conversation has been resolved.")}" data-offline="${t("check your connection and try again.")}"></p>
<form id="write" method="post" action="${url}/messages" ${shownIf(!isClosed)}>
<textarea name="content" rows="1" dir="auto" aria-label="${t("Message")}" placeholder="${t("Write a message…")}"></textarea>
<button class="primary">${t("Send")}</button>
</form>
<form id="rate" method="post" action="${url}/rating" ${shownIf(isClosed && !rating)}>
<fieldset><legend>${t("This conversation is resolved.")}<br>${t("How did we do?")}</legend><div class="stars">${stars}</div></fieldset>
<textarea name="comment" rows="2" dir="auto" maxlength="${MAX_COMMENT_LENGTH}" aria-label="${t("Comment (optional)")}" placeholder="${t("Anything to add? (optional)")}"></textarea>
<button class="primary">${t("Send rating")}</button>
</form>
<p id="rated" tabindex="-1" ${shownIf(rating !== null)}>${rating && t("Thank you. You rated this conversation {score} of 5.", { score: rating.score })}</p>
<p id="start-again" ${shownIf(isClosed)}>${t("Need more help? Start a new chat on the site where you wrote.")}</p>`;
}
