import { MAX_LENGTH_OVER_REST } from "../../../protocol/limits";
import type { Message } from "../../../protocol/messages";
import { isLongerThan } from "../../../protocol/text";
import { SEND_KEY } from "../handover";
import type { Piece, ViewContext } from "./context";
import { el, isComposing, onceAtATime } from "./dom";
import { filePicker } from "./file-picker";
import { icon } from "./icons";

export interface Composer extends Piece {
  input: HTMLTextAreaElement;
  addFiles(files: Iterable<File>): void;
}

/** The box in which a message is written or edited. */
export function composer(context: ViewContext): Composer {
  const { store, actions, language } = context;
  const { say } = language;
  const picker = filePicker(context);
  let editing: Message | undefined;

  const input = el("textarea", "", {
    rows: 1,
    enterKeyHint: "send",
    value: actions.draft(),
    ariaLabel: say("message"),
    placeholder: say("placeholder"),
    oninput() {
      if (!editing) actions.setDraft(input.value);
      fit();
    },
    onkeydown(event) {
      if (event.key !== "Enter" || event.shiftKey || isComposing(event)) return;
      event.preventDefault();
      node.requestSubmit();
    },
    onpaste(event) {
      const pasted = event.clipboardData;
      if (!pasted?.files.length) return;
      // Office suites put a picture of copied text beside the text itself. A copied file has its name as plain text only.
      const isFormatted = pasted.types.some((type) => type === "text/html" || type === "text/rtf");
      if (isFormatted && pasted.getData("text/plain").trim()) return;
      event.preventDefault();
      picker.add(pasted.files);
    },
  });
  // Keeping the focus in the input keeps a phone's keyboard up.
  const submit = el(
    "button",
    "icon send",
    { onmousedown: (event) => event.preventDefault() },
    icon("send"),
    icon("check"),
  );
  const box = el("div", "box", {}, input, picker.button, submit);
  const node = el("form", "composer", { onsubmit: onceAtATime(send) }, picker.list, box);

  async function send(): Promise<void> {
    const text = input.value.trim();
    if (isLongerThan(text, MAX_LENGTH_OVER_REST)) {
      return store.set({ notice: ["tooLong", MAX_LENGTH_OVER_REST.toLocaleString(language.tag)] });
    }
    if (editing) {
      const isDone = text === editing.content || (text !== "" && (await actions.edit(editing, text)));
      if (isDone) store.set({ changing: undefined });
    } else if (text || picker.files().length > 0) {
      actions.send(text, picker.files());
      actions.setDraft("");
      input.value = "";
      picker.clear();
    }
  }

  function fit(): void {
    // Empty, it takes the page's direction, so that the placeholder sits on the right side.
    input.dir = input.value ? "auto" : "";
    input.style.height = "auto";
    input.style.height = `${input.scrollHeight}px`;
    submit.classList.toggle("ready", input.value.trim() !== "" || picker.files().length > 0);
  }

  return {
    node,
    input,
    addFiles: picker.add,
    update({ changing, conversation, typedEarly }) {
      if (typedEarly) {
        store.set({ typedEarly: undefined });
        typedEarly.split(SEND_KEY).forEach((text, index) => {
          if (index) void send();
          input.value += text;
        });
        actions.setDraft(input.value);
      }
      const wanted = changing?.action === "edit" ? changing.message : undefined;
      // What they were writing when it ended stays, and opens the next conversation.
      const isEmpty = (): boolean => !input.value && picker.files().length === 0;
      if (wanted !== editing) input.value = wanted ? (wanted.contentText ?? wanted.content) : actions.draft();
      node.hidden = conversation?.status === "closed" && !wanted && isEmpty();
      if (wanted !== editing) input.focus();
      editing = wanted;
      node.classList.toggle("editing", Boolean(editing));
      submit.ariaLabel = say(editing ? "save" : "send");
      fit();
    },
  };
}
