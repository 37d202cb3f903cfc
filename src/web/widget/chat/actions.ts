import type { Message, MessageFile } from "../../../protocol/messages";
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
}
