import { BackgroundWorker } from "../workers/background-worker";
import { FairQueue } from "../workers/fair-queue";
import { RichTextError } from "./error";
import type { RichTextApi } from "./rich-text.worker";

/** What a waiting request holds beyond its text, so that tiny ones are bounded too. */
const REQUEST_BYTES = 4096;
/** A newline is two characters of JSON, yet costs as much to render as a node of fifty. */
const NEWLINE_COST = 50;
/** Enough for some forty ordinary messages, which keeps a thread busy while their answers travel. */
const RUNNING_COST = 32 * 1024;

/** A thread for the conversions, and the queue for it. They are pure, so servers in one process can share it. */
class Converter {
  private readonly thread = new BackgroundWorker<RichTextApi>("rich-text/rich-text.worker.ts", RichTextError);
  private readonly queue: FairQueue;

  constructor(waitingBytes: number) {
    this.queue = new FairQueue({ waitingBytes, runningCost: RUNNING_COST });
  }

  /** Rejects with `RichTextError` for bad content, and with `QueueFull` if too much is waiting. */
  callFor<Name extends keyof RichTextApi>(
    sender: string,
    name: Name,
    ...args: Parameters<RichTextApi[Name]>
  ): Promise<Awaited<ReturnType<RichTextApi[Name]>>> {
    const [source] = args;
    return this.queue.add({
      sender,
      bytes: Buffer.byteLength(source) + REQUEST_BYTES,
      cost: source.length + NEWLINE_COST * (source.match(/\\(?:[nr]|u000[ad])/gi)?.length ?? 0),
      run: () => this.thread.call(name, ...args),
    });
  }

  /** For the assistant's answers, which its own limits keep few and short. */
  readonly call = this.thread.call.bind(this.thread);
}

/** For staff and the assistant. Like the visitors', it starts on first use, so plain text never loads it. */
export const richText = new Converter(32 * 1024 * 1024);

/** A conversion cannot be interrupted, so only a second thread keeps staff from waiting behind visitors. */
export const visitorsRichText = new Converter(4 * 1024 * 1024);
