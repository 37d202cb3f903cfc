import type { Message, MessageFile } from "../../../protocol/messages";
import type { VisitorIdentity } from "../public-api";
import type { Outgoing } from "./state";

/** All that the view can ask for. A promise says whether it worked; if not, the state has a notice. */
export interface Actions {
  setOpen(open: boolean): void;
  draft(): string;
  setDraft(text: string): void;
  send(text: string, files: File[]): void;
  retry(item: Outgoing): void;
  discard(item: Outgoing): void;
  edit(message: Message, content: string): Promise<boolean>;
  delete(message: Message): Promise<boolean>;
  download(message: Message, file: MessageFile): Promise<Blob>;
  loadEarlier(): Promise<boolean>;
  leaveEmail(email: string): Promise<boolean>;
  rate(score: number, comment: string): Promise<boolean>;
  startOver(): void;
  /** Whether this browser wrote it. With shared history, another may have. */
  owns(message: Message): boolean;
  /** An address that the page may show it from, or nothing if it cannot be fetched. */
  picture(id: string): Promise<string | undefined>;
  answerForm(answers: VisitorIdentity): Promise<boolean>;
  emailTranscript(): Promise<boolean>;
  askForPerson(): Promise<boolean>;
  /** Reads a path under `/api/v1/widget` that needs no visitor. */
  read<Answer>(path: string): Promise<Answer>;
  /** The parts of the view that a chat can begin without, or nothing if they cannot be fetched. */
  extras(): Promise<typeof import("../extras/main") | undefined>;
}
