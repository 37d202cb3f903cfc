import { post } from "./post";

export function wireForms(refresh: () => Promise<void>): void {
  const write = document.getElementById("write") as HTMLFormElement;
  const box = write.elements.namedItem("content") as HTMLTextAreaElement;
  // Trying the same text again keeps its id, so an answer that was lost does not double the message.
  let draft = { content: "", clientMessageId: "" };

  onSubmit(write, async () => {
    const content = box.value;
    if (!content.trim()) return;
    if (content !== draft.content) draft = { content, clientMessageId: randomId() };
    await post("messages", draft);
    draft = { content: "", clientMessageId: "" };
    if (box.value.startsWith(content)) box.value = box.value.slice(content.length);
    void refresh().then(() => document.querySelector(".scroller")?.scrollTo({ top: 0 }));
  });

  box.addEventListener("keydown", (event) => {
    const confirmsWord = event.isComposing || event.keyCode === 229;
    if (event.key !== "Enter" || event.shiftKey || confirmsWord || matchMedia("(pointer: coarse)").matches) return;
    event.preventDefault();
    write.requestSubmit();
  });

  const rate = document.getElementById("rate") as HTMLFormElement;
  let saving = Promise.resolve();
  const save = (): Promise<void> => {
    const fields = new FormData(rate);
    const next = (): Promise<void> =>
      post("revisable-rating", { score: Number(fields.get("score")), comment: fields.get("comment") });
    saving = saving.then(next, next);
    return saving;
  };
  // A star counts at once. The form stays for a comment, and submitting it reports any failure.
  rate.addEventListener("change", () => {
    rate.classList.add("begun");
    save().catch(() => {});
  });
  onSubmit(rate, async () => {
    await save();
    rate.classList.remove("begun");
    await refresh();
    document.getElementById("rated")?.focus();
  });
}

function onSubmit(form: HTMLFormElement, send: () => Promise<void>): void {
  const problem = document.getElementById("problem") as HTMLElement;
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (form.ariaBusy) return;
    form.ariaBusy = "true";
    problem.textContent = "";
    await send().catch((error: Error) => {
      problem.textContent = error.message;
    });
    form.ariaBusy = null;
  });
}

/** `crypto.randomUUID` is missing on pages served over plain HTTP. */
function randomId(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}
