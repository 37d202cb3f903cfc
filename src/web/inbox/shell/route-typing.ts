import { t } from "../i18n";
import { toastError } from "../ui";
import { isApple } from "../ui/text/kbd";
import {
  type Address,
  changeHeldText,
  composerAt,
  currentAddress,
  enterComposer,
  forgetHeldText,
  isOpenChat,
} from "./addressee";
import { hasDialog, hasOverlay, isField, openPopover } from "./focus";
import { shortcutFor } from "./shortcuts";

const CONTROL = "a, button, input, summary";
const FIELD_GONE_NOTICE = t("The field that you were typing in has gone. Click to go on.");
const CHANGED_NOTICE = t(
  "The chat changed while you were typing, so your words stay with the earlier one. Click to go on.",
);

/**
 * Where the sentence under way was begun. Only the writer ends a sentence, by sending it, clicking or pressing a key
 * that moves. So whatever else changes the screen, the rest of the sentence cannot reach someone else.
 */
let sentence: Address | HTMLElement | undefined;

let keptCount = 0;

/** Sends typing to the open chat's composer wherever the focus is, until the returned function is called. */
export function routeTyping(): () => void {
  const listening = new AbortController();
  const { signal } = listening;
  addEventListener("keydown", onKeyDown, { signal, capture: true });
  addEventListener("paste", onPaste, { signal, capture: true });
  addEventListener("click", onClick, { signal });
  addEventListener("pointerdown", endSentence, { signal, capture: true });
  addEventListener("popstate", endSentence, { signal });
  addEventListener("blur", endSentence, { signal });
  return () => {
    listening.abort();
    endSentence();
    forgetHeldText();
  };
}

/** Typing that begins within `ms` belongs to this chat, although the screen is moving on to another. */
export function keepTypingWith(address: Address, ms: number): void {
  if (sentence) return;
  sentence = address;
  const began = keptCount;
  setTimeout(() => sentence === address && keptCount === began && endSentence(), ms);
}

function endSentence(): void {
  sentence = undefined;
}

function onKeyDown(event: KeyboardEvent): void {
  const { key, target } = event;
  if (key === "Escape" || key === "Tab" || shortcutFor(event)) endSentence();
  else if (!isWriting(event)) return;
  else if (isInterrupted()) keepForSentence(event, (text) => afterKey(text, key));
  else if (!isField(target)) onStrayKey(event);
  else if (key === "Enter" && !event.shiftKey && !event.isComposing) endSentence();
  else sentence = enterComposer(target) ?? target;
}

/** Whether the place where the sentence was begun is not on screen. */
function isInterrupted(): boolean {
  if (sentence instanceof HTMLElement) return !sentence.isConnected;
  return sentence !== undefined && !composerAt(sentence);
}

function keepForSentence(event: Event, change: (text: string) => string): void {
  event.preventDefault();
  event.stopPropagation();
  keptCount++;
  // An input method cannot be prevented, and would write into whichever field has the focus.
  if (isField(event.target)) event.target.blur();
  if (sentence instanceof HTMLElement) toastError(FIELD_GONE_NOTICE);
  if (!sentence || sentence instanceof HTMLElement) return;
  changeHeldText(sentence, change);
  if (!isOpenChat(sentence)) toastError(CHANGED_NOTICE);
}

function onStrayKey(event: KeyboardEvent): void {
  const { key } = event;
  if (document.activeElement?.matches(CONTROL) && (key === " " || key === "Enter")) return;
  // Were the focus left on a control, the sentence's first space would press it.
  openPopover()?.hidePopover();
  document.querySelector<HTMLElement>(`:is(${CONTROL}):focus`)?.blur();

  const address = hasDialog() ? undefined : currentAddress();
  if (!address) return;
  sentence = address;
  const composer = composerAt(address);
  if (!composer) {
    keepForSentence(event, (text) => afterKey(text, key));
    return;
  }
  composer.focus();
  // An accent or an input method goes on in the composer. Enter sends nothing that the writer was not in.
  if (key === "Dead" || key === "Process") return;
  event.preventDefault();
  if (isCharacter(key)) composer.insertText(key);
}

function onPaste(event: ClipboardEvent): void {
  if (!isInterrupted()) {
    if (isField(document.activeElement) || hasOverlay()) return;
    sentence = currentAddress();
  }
  if (!sentence) return;
  const pasted = event.clipboardData?.getData("text/plain") ?? "";
  const composer = sentence instanceof HTMLElement ? undefined : composerAt(sentence);
  if (composer) {
    event.preventDefault();
    event.stopPropagation();
    composer.focus();
    composer.insertText(pasted);
  } else {
    keepForSentence(event, (text) => text + pasted);
  }
}

/** A button gives the focus back once it has acted. A tap does not, since that would raise the phone's keyboard. */
function onClick({ target, pointerType, isTrusted }: PointerEvent): void {
  // Enter on a link and a screen reader also click, with no pointer.
  if (isTrusted) endSentence();
  if (pointerType !== "mouse" || !(target instanceof Element) || !target.closest("a, button")) return;
  setTimeout(() => {
    const address = currentAddress();
    if (address && !hasOverlay() && !isField(document.activeElement)) composerAt(address)?.focus();
  });
}

function isWriting(event: KeyboardEvent): boolean {
  const { key, altKey, ctrlKey, metaKey } = event;
  // Ctrl+Enter sends, so it too must stay with its sentence.
  if (key === "Enter") return true;
  const isCommand = metaKey || (isApple ? ctrlKey : ctrlKey !== altKey && !event.getModifierState("AltGraph"));
  return !isCommand && (isCharacter(key) || ["Backspace", "Dead", "Process"].includes(key));
}

/** Any other key has a name, such as "Shift" or "F5". Autofill sends events with no key at all. */
function isCharacter(key: string | undefined): boolean {
  return Boolean(key) && !/^[A-Z][A-Za-z\d]+$/.test(key ?? "");
}

/** Enter becomes a line break: nothing is sent before its writer has seen where it goes. */
function afterKey(text: string, key: string): string {
  if (key === "Backspace") return [...text].slice(0, -1).join("");
  if (key === "Enter") return text && `${text}\n`;
  return isCharacter(key) ? text + key : text;
}
