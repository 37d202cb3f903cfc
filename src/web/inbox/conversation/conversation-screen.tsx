import { SearchX } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useLocation } from "wouter";
import type { StaffConversation } from "../../../protocol/conversations";
import { t } from "../i18n";
import { type Filter, inboxUrl } from "../queue/filter";
import { useConversation } from "../queue/use-feed";
import { useShortcut } from "../shell";
import { readStored, writeStored } from "../state";
import { useTimeline } from "../timeline";
import { Dialog, EmptyState, LinkButton, Loaded } from "../ui";
import { ConversationHeader } from "./conversation-header";
import { Details } from "./details";
import { Messages, useLinkedMessage } from "./messages";
import { ReplyArea } from "./reply-area";
import { useActions } from "./use-actions";
import { usePanelFits } from "./use-panel-fits";
import "./conversation-screen.css";

export default function ConversationScreen({ id, filter }: { id: string; filter: Filter }): ReactNode {
  const [, navigate] = useLocation();
  useShortcut("alt+u", t("Back to the queue"), () => navigate(inboxUrl(filter)), { group: t("Conversation") });
  const back = <LinkButton href={inboxUrl(filter)}>{t("Back to the queue")}</LinkButton>;
  return (
    <Loaded query={useConversation(id)}>
      {(conversation) =>
        conversation ? (
          <Conversation conversation={conversation} filter={filter} />
        ) : (
          <EmptyState icon={SearchX} title={t("There is no such conversation")} action={back}>
            {t("The link may be wrong, or the visitor's data may have been erased.")}
          </EmptyState>
        )
      }
    </Loaded>
  );
}

function Conversation({ conversation, filter }: { conversation: StaffConversation; filter: Filter }): ReactNode {
  const timeline = useTimeline(conversation.id, useLinkedMessage());
  const actions = useActions(conversation);
  const panelFits = usePanelFits();
  const [panelShown, setPanelShown] = useState(() => readStored("details") !== "hidden");
  const [dialogShown, setDialogShown] = useState(false);

  function toggleDetails(): void {
    if (panelFits) {
      writeStored("details", panelShown ? "hidden" : null);
      setPanelShown(!panelShown);
    } else {
      setDialogShown(!dialogShown);
    }
  }

  const details = <Details conversation={conversation} filter={filter} />;
  return (
    <div className="conversation">
      <section className="conversation-main" aria-label={t("Conversation")}>
        <ConversationHeader
          conversation={conversation}
          actions={actions}
          back={inboxUrl(filter)}
          detailsShown={panelFits ? panelShown : dialogShown}
          onToggleDetails={toggleDetails}
        />
        <Messages conversation={conversation} timeline={timeline} />
        <ReplyArea conversation={conversation} actions={actions} />
      </section>
      {panelFits && panelShown && (
        <aside className="conversation-panel" aria-label={t("Details")}>
          {details}
        </aside>
      )}
      {!panelFits && dialogShown && (
        <Dialog title={t("Details")} onClose={() => setDialogShown(false)}>
          {details}
        </Dialog>
      )}
    </div>
  );
}
