import { MessageCircle } from "lucide-react";
import { lazy, type ReactNode, Suspense, useEffect } from "react";
import { useParams } from "wouter";
import { t, tx } from "../i18n";
import { SplitView, useAddressee } from "../shell";
import { EmptyState, Kbd, Loading } from "../ui";
import { useFilter } from "./filter";
import { QueuePane } from "./queue-pane";

// The editor is most of the inbox's weight, and the queue need not wait for it.
const loadConversation = (): Promise<typeof import("../conversation/conversation-screen")> =>
  import("../conversation/conversation-screen");
const ConversationScreen = lazy(loadConversation);

export function InboxScreen(): ReactNode {
  const id = useParams<{ id?: string }>().id?.toLowerCase();
  const filter = useFilter();
  useAddressee(id);
  useEffect(() => void loadConversation().catch(() => {}), []);
  return (
    <SplitView list={<QueuePane filter={filter} openId={id} />} showDetail={id !== undefined} fullScreen>
      {id ? (
        <Suspense fallback={<Loading />}>
          <ConversationScreen key={id} id={id} filter={filter} />
        </Suspense>
      ) : (
        <EmptyState icon={MessageCircle} title={t("Choose a conversation")}>
          {tx("Step through the queue with {next} and {previous}, or see all shortcuts with {help}", {
            next: <Kbd keys="alt+j" />,
            previous: <Kbd keys="alt+k" />,
            help: <Kbd keys="alt+h" />,
          })}
        </EmptyState>
      )}
    </SplitView>
  );
}
