import { captionFor, splitFileName } from "../../../protocol/files";
import type { Message, MessageFile } from "../../../protocol/messages";
import type { Phrase } from "../language";
import type { Lent } from "../loader/lent";
import { readItem, type VisitorStorage } from "../person/storage";
import type { VisitorIdentity } from "../public-api";
import type { Actions } from "./actions";
import { Api, refusalCode, type Site } from "./api";
import { watchAvailability } from "./availability";
import { Timer } from "./backoff";
import { Credentials } from "./credentials";
import { IdentityKeeper } from "./identity";
import { noticeFor } from "./notice";
import { Outbox } from "./outbox";
import { trackReading } from "./reading";
import { type Outgoing, Store } from "./state";
import { Thread } from "./thread";
import { reportPage } from "./whereabouts";

export interface ChatListener {
  /** The visitor that was taken over from the SDK is not who the site says is here. */
  onSomeoneElse(): void;
  onRefusal(error: Error): void;
}

const TYPING_REPEAT_MS = 2000;
const TYPING_PAUSE_MS = 3000;

/** One visitor's chat: what the view's actions do, and what keeps the state fresh. */
export class Chat implements Actions {
  readonly #site: Site;
  readonly #lent: Lent;
  readonly #listener: ChatListener;
  readonly #ended = new AbortController();
  readonly signal = this.#ended.signal;
  readonly store = new Store();
  readonly #storage: VisitorStorage;
  readonly #credentials: Credentials;
  readonly identity: IdentityKeeper;
  readonly #api: Api;
  readonly #thread: Thread;
  readonly #outbox: Outbox;
  readonly #refreshAvailability: () => void;
  readonly #typingPause = new Timer(this.signal);
  #typedAt = 0;
  #hasLookedElsewhere = false;
  #rating = Promise.resolve(true);

  constructor(site: Site, storage: VisitorStorage, lent: Lent, listener: ChatListener) {
    this.#site = site;
    this.#lent = lent;
    this.#listener = listener;
    this.#storage = storage;
    const { store, signal } = this;
    this.#credentials = new Credentials(storage);
    this.#api = new Api(site, this.#credentials, signal);
    const parts = { api: this.#api, credentials: this.#credentials, storage, store, signal };
    this.identity = new IdentityKeeper(parts, listener.onRefusal);
    this.#thread = new Thread(parts, this.identity);
    this.#outbox = new Outbox(parts, this.#thread, this.identity);
    this.#refreshAvailability = watchAvailability(site, parts);
    trackReading(parts);
    reportPage(parts);
  }

  /** Picks up where the last page left off. A browser that has never chatted has nothing to pick up. */
  begin(staysClosed = false): void {
    const { store, signal } = this;
    const storage = this.#storage;
    const wake = (): void => {
      if (document.hidden || storage.isOutdated()) return;
      this.#thread.refresh();
      this.#outbox.resume();
      this.#refreshAvailability();
    };
    document.addEventListener("visibilitychange", wake, { signal });
    addEventListener("online", wake, { signal });
    addEventListener("pageshow", (event) => (event as PageTransitionEvent).persisted && wake(), { signal });
    storage.watch((key) => {
      if (key === "conversation") this.#thread.refresh();
      if (key === "dismissed") this.#thread.dismiss();
      if (key === "lastRead") store.set({ lastRead: storage.get(key) });
      if (key === "email") store.set({ email: storage.get(key) });
      if (key === "rated" && storage.get(key)) this.#thread.reload();
    }, signal);
    // On a phone the chat would cover the page that they have just gone to.
    const staysOpen = !staysClosed && storage.get("open") === true && !matchMedia("(pointer: coarse)").matches;
    store.set({ email: store.state.email ?? storage.get("email"), open: staysOpen, keepsPageFocus: true });
    this.#thread.refresh();
    // The SDK makes an id for every page view, so asking about each would make a visitor of each.
    if (store.state.open || readItem(`dc_conv_${this.#site.appId}`)) this.#takeOver();
    this.#outbox.resume();
  }

  end(): void {
    this.#ended.abort();
    this.#thread.feed?.stop();
  }

  claim(claim: VisitorIdentity): void {
    this.identity.claim(claim);
    this.store.set({ claimed: { ...this.store.state.claimed, ...this.#lent.detailsIn(claim) } });
    this.#findSharedHistory();
  }

  setOpen(open: boolean, focus = true): void {
    this.store.set({ open, keepsPageFocus: !focus });
    if (open) this.#takeOver();
    this.#findSharedHistory();
    this.#storage.set("open", open && Boolean(this.#storage.get("visitor")));
  }

  draft(): string {
    return this.#storage.get("draft") ?? "";
  }

  setDraft(text: string): void {
    this.#storage.set("draft", text);
    const tell = (isTyping: boolean): void => {
      this.#typedAt = isTyping ? Date.now() : 0;
      this.#thread.feed?.typing(isTyping);
    };
    if (text && Date.now() - this.#typedAt > TYPING_REPEAT_MS) tell(true);
    this.#typingPause.set(text ? TYPING_PAUSE_MS : 0, () => this.#typedAt && tell(false));
  }

  send(text: string, files: File[]): void {
    this.store.set({ notice: undefined });
    this.#storage.set("open", true);
    this.#outbox.add(
      text || captionFor(files.map(({ name }) => splitFileName(name))),
      files.length > 0 ? files : undefined,
    );
  }

  retry(item: Outgoing): void {
    this.discard(item);
    this.send(item.content, item.files ?? []);
  }

  discard(item: Outgoing): void {
    this.#outbox.discard(item);
  }

  edit({ id: messageId, conversationId }: Message, content: string): Promise<boolean> {
    return this.#attempt(async () => {
      const path = `/conversations/${conversationId}/messages/${messageId}`;
      const { message } = await this.#api.json<{ message: Message & { editedAt: string } }>("PATCH", path, { content });
      this.#thread.apply({ type: "message:edited", payload: { ...message, messageId } });
    });
  }

  delete({ id: messageId, conversationId, senderId }: Message): Promise<boolean> {
    return this.#attempt(async () => {
      await this.#api.json("DELETE", `/conversations/${conversationId}/messages/${messageId}`);
      this.#thread.apply({ type: "message:deleted", payload: { conversationId, messageId, senderId } });
    });
  }

  async download({ conversationId }: Message, file: MessageFile): Promise<Blob> {
    return (await this.#api.request(`/conversations/${conversationId}/documents/${file.id}`)).blob();
  }

  loadEarlier(): Promise<boolean> {
    return this.#attempt(() => this.#thread.loadEarlier());
  }

  leaveEmail(email: string): Promise<boolean> {
    return this.#attempt(() => this.identity.add({ email }), "emailInvalid");
  }

  /** One after the other, so that the last choice stands. */
  rate(score: number, comment: string): Promise<boolean> {
    const id = this.store.state.conversation?.id;
    const save = async (): Promise<void> => {
      try {
        await this.#api.json("PUT", `/conversations/${id}/rating`, { score, comment });
        if (id === this.store.state.conversation?.id) this.store.set({ score });
        this.#storage.set("rated", `${id} ${score}`);
      } catch (error) {
        if (refusalCode(error) === "conflict") await this.#thread.load();
        throw error;
      }
    };
    this.#rating = this.#rating.then(() => this.#attempt(save));
    return this.#rating;
  }

  startOver(): void {
    this.#thread.dismiss();
  }

  owns({ senderId }: Message): boolean {
    return senderId === this.#storage.get("visitor");
  }

  /** As a blob, which is all that the documented Content-Security-Policy lets a page show. */
  async picture(id: string): Promise<string | undefined> {
    const response = await fetch(`${this.#site.porchUrl}/api/v1/pictures/${id}`, { credentials: "omit" }).catch(
      () => undefined,
    );
    return response?.ok ? URL.createObjectURL(await response.blob()) : undefined;
  }

  answerForm(answers: VisitorIdentity): Promise<boolean> {
    return this.#attempt(() => this.identity.add(answers), "emailInvalid");
  }

  emailTranscript(): Promise<boolean> {
    return this.#attempt(async () => {
      const { to } = await this.#api.json<{ to: string }>(
        "POST",
        `/conversations/${this.store.state.conversation?.id}/transcript`,
      );
      this.store.set({ notice: ["transcriptSent", to] });
    });
  }

  askForPerson(): Promise<boolean> {
    return this.#attempt(async () => {
      await this.#api.json("POST", `/conversations/${this.store.state.conversation?.id}/handover`);
      this.store.set({ handledBy: "staff" });
    });
  }

  async read<Answer>(path: string): Promise<Answer> {
    const { porchUrl, appId } = this.#site;
    const response = await fetch(`${porchUrl}/api/v1/widget${path}`, {
      credentials: "omit",
      headers: { "X-App-Id": appId },
    });
    if (!response.ok) throw new Error(response.statusText);
    return response.json();
  }

  extras(): Promise<typeof import("../extras/main") | undefined> {
    return import(`${this.#site.porchUrl}/widget/extras.js`).catch(() => undefined);
  }

  /** A signed user may have written from another browser, which only the server knows. A mere page view does not ask. */
  #findSharedHistory(): void {
    const { open, keepsPageFocus, settings } = this.store.state;
    if (!open || keepsPageFocus || !settings?.sharedHistory || this.#hasLookedElsewhere || !this.identity.isSigned)
      return;
    this.#hasLookedElsewhere = true;
    this.identity.deliver().then(
      () => this.#thread.reload(),
      () => (this.#hasLookedElsewhere = false),
    );
  }

  async #attempt(action: () => Promise<void>, invalid?: Phrase): Promise<boolean> {
    this.store.set({ notice: undefined });
    try {
      await action();
      return true;
    } catch (error) {
      this.store.set({ notice: noticeFor(error, invalid) });
      return false;
    }
  }

  /** Continues as the SDK's visitor, if this browser has one. */
  #takeOver(): void {
    if (!this.#credentials.takeOver()) return;
    this.identity.inspect((identity) => {
      const { areDifferent, fingerprintOf } = this.#lent;
      if (areDifferent(fingerprintOf(identity), this.#storage.owner())) this.#listener.onSomeoneElse();
    });
    // No conversation has this id, so the list is read and the latest takes its place.
    this.#storage.set("conversation", "unknown");
    this.#thread.reload();
  }
}
