import { CircleCheck, Lock, Reply, UserRound } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import type { StaffConversation } from "../../../protocol/conversations";
import { useApplications, useFeatures, useMe, useStaff } from "../api";
import { InsertArticle } from "../articles/insert-article";
import { AssistantActions, useAssistantStatus } from "../assistant";
import { type ComposerHandle, textOf } from "../composer";
import { readDraft } from "../composer/drafts";
import { contactName } from "../contacts/contact-name";
import { useEnvelope } from "../email/use-envelope";
import { t, tx } from "../i18n";
import { useHeldText, usePhone, useShortcut } from "../shell";
import { MessageBox } from "../timeline";
import { draftKeyOf } from "../timeline/message-box";
import { Notice, PlainText, Tabs } from "../ui";
import type { Actions } from "./use-actions";

const MODES = [
  { value: "reply", label: t("Reply"), icon: Reply },
  { value: "note", label: t("Note"), icon: Lock },
] as const;

const CANNED_TIP = t("Type / for canned replies");

type Mode = (typeof MODES)[number]["value"];

/** The mode changes only by the writer's choice, so a note never turns into a reply under their hands. */
export function ReplyArea({ conversation, actions }: { conversation: StaffConversation; actions: Actions }): ReactNode {
  const { id, status, contact, assignedToName } = conversation;
  const me = useMe();
  const isPhone = usePhone();
  const hasAssistant = useAssistantStatus()?.configured === true;
  const staff = useStaff();
  const envelope = useEnvelope(conversation);
  const { hasArticles } = useFeatures();
  const applicationName = useApplications().find((each) => each.id === conversation.applicationId)?.name;
  const composer = useRef<ComposerHandle>(null);
  const draftOf = (mode: Mode): ReturnType<typeof readDraft> =>
    readDraft(draftKeyOf(me.id, id, undefined, mode === "note"));
  const [mode, setMode] = useState<Mode>(() => {
    const isColleagues = status === "active" && !actions.isMine;
    return !draftOf("reply") && (isColleagues || draftOf("note")) ? "note" : "reply";
  });
  const [autoFocus, setAutoFocus] = useState(() => !isPhone && !matchMedia("(pointer: coarse)").matches);
  const held = useHeldText({ chatId: id, draftKey: draftKeyOf(me.id, id, undefined, mode === "note") });

  function write(next: Mode): void {
    setMode(next);
    setAutoFocus(true);
    if (next === mode) composer.current?.focus();
  }
  const options = { group: t("Conversation") };
  useShortcut("alt+n", t("Switch between reply and note"), () => write(mode === "note" ? "reply" : "note"), options);

  const tabs = <Tabs label={t("Kind of message")} options={MODES} value={mode} onChange={write} />;
  if (mode === "reply" && !actions.mayHandle) {
    const draft = draftOf(mode);
    const unsent = (draft ? textOf(draft) : "") + held;
    return (
      <div className="conversation-bar">
        {tabs}
        {status === "closed" ? (
          <Notice tone="success" icon={CircleCheck}>
            {unsent ? t("This conversation is resolved. You had not sent this:") : t("This conversation is resolved.")}
          </Notice>
        ) : (
          <Notice tone="neutral" icon={UserRound}>
            {tx("{assignedToName} is handling this. Take it over to reply, or leave a note.", {
              assignedToName: <bdi>{assignedToName}</bdi>,
            })}
          </Notice>
        )}
        {unsent && <PlainText text={unsent} />}
      </div>
    );
  }

  const isNote = mode === "note";
  const reply =
    status === "pending"
      ? t("Reply to accept this conversation")
      : t("Reply to {contact}", { contact: contactName(contact) });
  const [purpose, tip] = isNote
    ? [
        t("Only your team sees a note"),
        hasAssistant
          ? t("Mention @assistant to ask it")
          : staff.length > 1
            ? t("Type @ to call a colleague in")
            : CANNED_TIP,
      ]
    : [reply, CANNED_TIP];
  return (
    <MessageBox
      ref={composer}
      conversationId={id}
      note={isNote}
      facts={{ contact, applicationName }}
      colleagues={isNote ? staff : undefined}
      label={isNote ? t("Note") : t("Reply")}
      envelope={isNote ? undefined : envelope}
      sendLabel={isNote ? t("Add note") : envelope ? t("Send email") : t("Send")}
      placeholder={isPhone ? purpose : `${purpose}. ${tip}.`}
      autoFocus={autoFocus}
      above={tabs}
      actions={
        <>
          {hasArticles && <InsertArticle conversation={conversation} />}
          {!isNote && hasAssistant && <AssistantActions conversationId={id} />}
        </>
      }
    />
  );
}
