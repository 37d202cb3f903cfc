import type * as z from "zod";
import { proxyFor } from "../../loopback";
import { Problem } from "../../problem";
import { retryAfterMs } from "../../retry-after";
import type { ForeignMessage } from "./shapes";
import { message, profile } from "./shapes";

const ATTEMPTS = 8;
const TIMEOUT_MS = 60_000;
/** Ids are 32-bit in Chatwoot's database. */
const LAST_ID = 2 ** 31 - 1;
/** A range of messages comes whole unless it fills a page: 1,000, or 20 in releases that know only `before`. */
const FULL_PAGES = { ranged: 1000, old: 20 };

/** The account does not have this, or its release does not. */
export class Missing extends Problem {}

class Unauthorized extends Problem {}

/** Reads one account. It follows no redirect, so the token goes nowhere else. */
export class ChatwootApi {
  readonly url: URL;
  private readonly root: string;
  private readonly base: string;

  constructor(
    url: string,
    private readonly account: number,
    private readonly token: string,
    private readonly onUnreadable: (path: string) => void,
  ) {
    // People paste the address of their dashboard.
    this.root = url.replace(/\/(app|api)\/.*$|\/+$/, "");
    this.url = new URL(this.root);
    this.base = `${this.root}/api/v1/accounts/${account}`;
  }

  /** Chatwoot answers a wrong account as it does a wrong token or address. The token's profile tells them apart. */
  async requireAccount(): Promise<void> {
    try {
      await this.get(this.base);
    } catch (error) {
      if (!(error instanceof Unauthorized || error instanceof Missing)) throw error;
      const accounts = profile.safeParse(await this.get(`${this.root}/api/v1/profile`).catch(() => {})).data?.accounts;
      if (!accounts || accounts.some(({ id }) => id === this.account)) throw error;
      const own = accounts.map(({ id, name }) => (name ? `${id} (${JSON.stringify(name)})` : id)).join(" or ");
      throw new Problem(
        `The token is good, but not for account ${this.account}. ${own ? `Give --account ${own}.` : "Its user has no account."}`,
      );
    }
  }

  /** The records of one answer, in whichever envelope they come. */
  async list<Shape>(path: string, shape: z.ZodType<Shape>): Promise<Shape[]> {
    const body = await this.get(this.base + path);
    const records = Array.isArray(body) ? body : (body?.payload ?? body?.data?.payload);
    if (!Array.isArray(records)) throw new Problem(`${this.base}${path} did not answer with a list.`);
    return records.flatMap((record) => {
      const { data, success } = shape.safeParse(record);
      if (!success) this.onUnreadable(path);
      return success ? [data] : [];
    });
  }

  /** Until a page is empty. A release that ignores `page` gives the same one again. */
  async *pages<Shape extends { id: number }>(path: string, shape: z.ZodType<Shape>): AsyncIterable<Shape[]> {
    for (let page = 1, before = ""; ; page++) {
      const records = await this.list(`${path}${path.includes("?") ? "&" : "?"}page=${page}`, shape);
      const ids = records.map(({ id }) => id).join();
      if (ids === "" || ids === before) return;
      before = ids;
      yield records;
    }
  }

  /** Pages are picked by id and sorted by time, so a moving cursor would skip backdated messages. Whole ranges cannot. */
  async *messages(conversationId: number): AsyncIterable<ForeignMessage[]> {
    const ranges: [from: number, to: number][] = [[0, LAST_ID]];
    for (let range = ranges.pop(); range; range = ranges.pop()) {
      const [from, to] = range;
      const page = await this.list(`/conversations/${conversationId}/messages?after=${from}&before=${to}`, message);
      const within = page.filter(({ id }) => id >= from && id < to);
      const mayBeCut =
        page.length >= FULL_PAGES.ranged || (page.length === FULL_PAGES.old && within.length === page.length);
      const middle = within.map(({ id }) => id).sort((a, b) => a - b)[within.length >> 1] ?? from;
      if (mayBeCut && middle > from) ranges.push([middle, to], [from, middle]);
      else
        yield within
          .map((each) => ({ ...each, conversation_id: conversationId }))
          .sort((a, b) => (a.created_at ?? 0) - (b.created_at ?? 0) || a.id - b.id);
    }
  }

  // biome-ignore lint/suspicious/noExplicitAny: `list` checks what it takes from it
  private async get(address: string): Promise<any> {
    let cause = "";
    for (let attempt = 0, waitMs = 0; attempt < ATTEMPTS; attempt++) {
      await Bun.sleep(waitMs);
      waitMs = 500 * 2 ** attempt;
      // nginx drops a header with underscores, and Chatwoot reads either spelling.
      const headers = { api_access_token: this.token, "api-access-token": this.token };
      try {
        const response = await fetch(address, {
          headers,
          redirect: "manual",
          proxy: proxyFor(address),
          signal: AbortSignal.timeout(TIMEOUT_MS),
        });
        if (response.ok) return await response.json();
        if (response.status < 500 && response.status !== 429) throw refused(address, response);
        waitMs = Math.min(retryAfterMs(response.headers, Date.now()) ?? waitMs, TIMEOUT_MS);
        cause = `status ${response.status}`;
      } catch (error) {
        if (error instanceof Problem) throw error;
        cause = (error as Error).message;
        // The very first request shows a wrong address, which waiting does not mend.
        if (address === this.base) break;
      }
    }
    throw new Problem(
      `Chatwoot does not answer at ${address} (${cause}). Run the command again, and it goes on where it stopped.`,
    );
  }
}

function refused(address: string, { status, headers }: Response): Problem {
  if (status === 401)
    return new Unauthorized(
      "Chatwoot refused the token. PORCH_CHATWOOT_TOKEN must be the access token of an administrator of this account.",
    );
  if (status === 403)
    return new Missing(
      "Chatwoot forbids this request (403). Its cloud's free plan has no API, and an agent's token sees only their inboxes.",
    );
  if (status === 404) return new Missing(`There is nothing at ${address}. Check --url and --account.`);
  const moved = headers.get("location");
  return new Problem(
    moved ? `${address} redirects to ${moved}. Give that address as --url.` : `${address} answered ${status}.`,
  );
}
