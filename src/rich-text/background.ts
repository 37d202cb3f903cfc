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
  private readonly thread: BackgroundWorker<RichTextApi>;
  private readonly queue: FairQueue;

  constructor(waitingBytes: number, priority: "normal" | "low") {
    this.thread = new BackgroundWorker("rich-text/rich-text.worker.ts", RichTextError, priority);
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
      cost: source.length + NEWLINE_COST * countEscapes(source),
      run: () => this.thread.call(name, ...args),
    });
  }

  /** For the assistant's answers, which its own limits keep few and short. */
  readonly call: BackgroundWorker<RichTextApi>["call"] = (name, ...args) => this.thread.call(name, ...args);
}

/** Every newline in JSON is an escape, and text that people wrote has few others. */
function countEscapes(json: string): number {
  let count = 0;
  for (let at = json.indexOf("\\"); at !== -1 && count * NEWLINE_COST < RUNNING_COST; at = json.indexOf("\\", at + 2))
    count++;
  return count;
}

/** For staff and the assistant. Like the visitors', it starts on first use, so plain text never loads it. */
export const richText = new Converter(32 * 1024 * 1024, "normal");

/** A conversion cannot be interrupted, so only a second thread keeps staff from waiting behind visitors. */
export const visitorsRichText = new Converter(4 * 1024 * 1024, "low");
