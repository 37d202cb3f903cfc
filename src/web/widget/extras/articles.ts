import type { FoundArticle } from "../../../protocol/articles";
import type { Ready, ViewContext } from "../view/context";
import { button, el } from "../view/dom";
import { messageText } from "../view/message-text";
import { svgOf } from "../view/svg";

const PAUSE_MS = 350;
const SUGGESTED = 3;
/** Less than this says too little to search by. */
const SUGGEST_FROM = 8;

/** A search of the help articles in place of the chat, and suggestions while a first message is typed. Returns its update. */
export function articles(
  context: ViewContext,
  panel: HTMLElement,
  composer: HTMLTextAreaElement,
): (state: Ready) => void {
  const { store, actions, language } = context;
  const { say } = language;
  const field = el("input", "", {
    type: "search",
    dir: "auto",
    ariaLabel: say("searchHelp"),
    placeholder: say("searchHelp"),
  });
  const body = el("div", "found", { ariaLive: "polite" });
  const back = button("link", () => setShown(false), say("backToChat"));
  const view = el("div", "help", { tabIndex: -1 }, el("div", "field", {}, field), body, back);
  const opener = button("icon", () => setShown(true), svgOf("M11 4a7 7 0 1 0 0 14 7 7 0 0 0 0-14zm5 12 4 4", "search"));
  opener.ariaLabel = opener.title = say("searchHelp");
  const suggestions = el("div", "suggested", { role: "group", ariaLabel: say("suggested") });
  panel.querySelector(".header > .icon")?.before(opener);
  panel.querySelector(".timeline")?.after(view, suggestions);

  function setShown(isShown: boolean): void {
    panel.classList.toggle("helping", isShown);
    (isShown ? field : composer).focus();
  }

  const rowOf = ({ id, title, snippet }: FoundArticle): HTMLElement =>
    button("article", () => show(id), el("b", "", { dir: "auto" }, title), el("span", "", { dir: "auto" }, snippet));

  async function show(id: string): Promise<void> {
    try {
      const { article } = await actions.read<{ article: { title: string; html: string; url: string } }>(
        `/articles/${id}`,
      );
      // The page's policy lets images come only as blobs, so they must not be asked for by address.
      const text = messageText({
        content: "",
        contentHtml: article.html.replace(/<img src="[^"]*\//g, '<img data-id="'),
      });
      for (const image of text.querySelectorAll("img"))
        void actions.picture(image.dataset.id ?? "").then((src = "") => (image.src = src));
      const link = el("a", "", { href: article.url, target: "_blank", rel: "noopener" }, article.title);
      body.replaceChildren(el("h3", "", { dir: "auto" }, link), text);
      panel.classList.add("helping");
      view.focus();
    } catch {
      store.set({ notice: ["error"] });
    }
  }

  /** Searches when the typing pauses, and drops answers that have been overtaken. */
  function follow(
    input: HTMLInputElement | HTMLTextAreaElement,
    isWanted: () => boolean,
    use: (found: FoundArticle[]) => void,
  ): void {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const search = async (): Promise<void> => {
      const q = input.value;
      if (!isWanted()) return;
      const query = new URLSearchParams({ q: q.slice(0, 500), locale: language.tag });
      const answer = await actions.read<{ articles: FoundArticle[] }>(`/articles?${query}`).catch(() => undefined);
      if (answer && q === input.value) use(answer.articles);
    };
    input.addEventListener("input", () => {
      clearTimeout(timer);
      timer = setTimeout(search, PAUSE_MS);
    });
  }

  const suggests = (): boolean => {
    const { settings, conversation, outbox } = store.state;
    return (
      Boolean(settings?.appearance.suggestArticles) &&
      !conversation &&
      outbox.length === 0 &&
      composer.value.length >= SUGGEST_FROM
    );
  };
  follow(
    field,
    () => field.value.trim() !== "",
    (found) => body.replaceChildren(...(found.length > 0 ? found.map(rowOf) : [say("noArticles")])),
  );
  follow(composer, suggests, (found) => suggestions.replaceChildren(...found.slice(0, SUGGESTED).map(rowOf)));
  composer.addEventListener("input", () => suggests() || suggestions.replaceChildren());

  return ({ settings }) => {
    opener.hidden = !settings.hasArticles;
    if (!suggests()) suggestions.replaceChildren();
  };
}
