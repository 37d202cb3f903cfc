import { type ReactNode, useRef } from "react";
import { captionFor, splitFileName } from "../../../protocol/files";
import { MAX_LENGTH_OVER_REST } from "../../../protocol/limits";
import type { Facts } from "../../../protocol/variables";
import { fillVariables, findVariables } from "../../../protocol/variables";
import { useCannedReplyList, useMe } from "../api";
import { type ComposedContent, Composer, type ComposerProps, proseOf } from "../composer";
import type { Envelope } from "../email/use-envelope";
import { t } from "../i18n";
import { useOutbox } from "../outbox/context";
import { useChosenFiles } from "./chosen-files";
import { useTypingSignal } from "./typing";
import { useDropAround } from "./use-drop-around";
import "./message-box.css";

type Passed =
  | "label"
  | "placeholder"
  | "autoFocus"
  | "note"
  | "sendLabel"
  | "above"
  | "actions"
  | "onChange"
  | "ref"
  | "colleagues";

interface MessageBoxProps extends Pick<ComposerProps, Passed> {
  conversationId: string;
  parentMessageId?: string;
  /** What the variables in canned replies stand for. */
  facts?: Facts;
  /** Where it leaves as an email. */
  envelope?: Envelope;
}

/** A note's draft is kept apart from the reply's, so that neither can be sent as the other. */
export function draftKeyOf(
  userId: string,
  conversationId: string,
  threadId: string | undefined,
  note: boolean,
): string {
  return [userId, conversationId, threadId, note && "note"].filter(Boolean).join(":");
}

/** The composer, wired to drafts, files, typing and the outbox. */
export function MessageBox({
  conversationId,
  parentMessageId,
  above,
  facts,
  envelope,
  ...composer
}: MessageBoxProps): ReactNode {
  const note = composer.note === true;
  const me = useMe();
  const draftKey = draftKeyOf(me.id, conversationId, parentMessageId, note);
  const outbox = useOutbox();
  const typing = useTypingSignal(conversationId, note);
  const chosen = useChosenFiles(draftKey);
  const box = useRef<HTMLDivElement>(null);
  useDropAround(box, chosen.add);

  function send(written: ComposedContent): void {
    const [variable] = note || !facts ? [] : findVariables(proseOf(written));
    if (variable) throw new Error(t("Fill in {variable} first. To send it as it is, format it as code.", { variable }));
    const files = chosen.files.map(({ name }) => splitFileName(name));
    const content: ComposedContent = written.content ? written : { content: captionFor(files), contentFormat: "plain" };
    const draft = {
      ...content,
      private: note,
      parentMessageId,
      email: envelope?.recipients(),
      documents: files.length > 0 ? files : undefined,
    };
    outbox.add(conversationId, draft, chosen.files);
    chosen.clear();
    typing.stop();
  }

  return (
    <div ref={box} className="message-box">
      <Composer
        {...composer}
        chatId={conversationId}
        draftKey={draftKey}
        maxLength={MAX_LENGTH_OVER_REST}
        allowEmpty={chosen.files.length > 0}
        cannedReplies={useCannedReplyList()}
        fill={(text) => fillVariables(text, { contact: { name: null, email: null }, ...facts, operatorName: me.name })}
        onSend={send}
        enterSends={!envelope}
        below={envelope?.signature}
        onTyping={typing.typed}
        onFiles={chosen.add}
        above={
          (above || chosen.list) && (
            <div className="message-box-above">
              {above}
              {envelope?.fields}
              {chosen.list}
            </div>
          )
        }
      />
    </div>
  );
}
