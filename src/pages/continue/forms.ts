import { MAX_COMMENT_LENGTH, type Rating } from "../../protocol/ratings";
import { type Html, html } from "../html";

const SCORES = ["Very bad", "Bad", "Okay", "Good", "Excellent"];

/** They are always in the page, so that what was typed into one outlives a change of status. */
export function forms(url: string, isClosed: boolean, rating: Rating | null): Html {
  const shownIf = (shown: boolean): string | false => !shown && "hidden";
  const stars = SCORES.map(
    (label, index) =>
      html`<label title="${label}"><input type="radio" name="score" value="${index + 1}" required aria-label="${index + 1} of 5: ${label}"><span aria-hidden="true">★</span></label>`,
  );
  return html`<noscript><p>Writing and rating need JavaScript.</p></noscript>
<p id="problem" role="alert"></p>
<form id="write" method="post" action="${url}/messages" ${shownIf(!isClosed)}>
<textarea name="content" rows="1" dir="auto" aria-label="Message" placeholder="Write a message…"></textarea>
<button class="primary">Send</button>
</form>
<form id="rate" method="post" action="${url}/rating" ${shownIf(isClosed && !rating)}>
<fieldset><legend>This conversation is resolved.<br>How did we do?</legend><div class="stars">${stars}</div></fieldset>
<textarea name="comment" rows="2" dir="auto" maxlength="${MAX_COMMENT_LENGTH}" aria-label="Comment (optional)" placeholder="Anything to add? (optional)"></textarea>
<button class="primary">Send rating</button>
</form>
<p id="rated" tabindex="-1" ${shownIf(rating !== null)}>${rating && `Thank you. You rated this conversation ${rating.score} of 5.`}</p>
<p id="start-again" ${shownIf(isClosed)}>Need more help? Start a new chat on the site where you wrote.</p>`;
}
