import { enhanceMessage } from "./enhance-message";
import { wireForms } from "./forms";
import { keepCurrent } from "./keep-current";
import "./continue.css";

const messages = document.getElementById("messages");
if (messages) {
  for (const message of messages.children) enhanceMessage(message);
  // A page of earlier messages has no forms, and does not change.
  if (document.forms.length > 0) wireForms(keepCurrent(messages));
}
