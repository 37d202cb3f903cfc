import { lazy, type ReactNode, useEffect, useState } from "react";
import { Redirect, Route, Switch } from "wouter";
import type { User } from "../../protocol/staff";
import { usePush } from "./alerts/push";
import { useAlerts, useMentionAlerts } from "./alerts/use-alerts";
import { live, pictureUrl, signOut, useMe } from "./api";
import { MeContext } from "./api/me";
import { useChatUnread } from "./chats/use-chats";
import { MailboxBanner } from "./email/mailbox-banner";
import { followLanguage } from "./i18n/language";
import { OutboxContext } from "./outbox/context";
import { FailureBanner } from "./outbox/failure-banner";
import { Outbox } from "./outbox/outbox";
import { StatusItems, useMyStatus, useStayPresent } from "./presence";
import { Feed } from "./queue/feed";
import { InboxScreen } from "./queue/inbox-screen";
import { FeedContext } from "./queue/use-feed";
import { AccountMenu, Frame, NotFound, UnsavedGuard } from "./shell";
import { ConnectionBanner } from "./shell/connection-banner";
import { followTyping } from "./timeline/typing";
import { mayLeave, toastError } from "./ui";

const Chats = lazy(() => import("./chats/chats-screen"));
const Contacts = lazy(() => import("./contacts/contacts-screen"));
const Search = lazy(() => import("./search/search-screen"));
const Settings = lazy(() => import("./settings/settings"));
const Welcome = lazy(() => import("./setup/welcome"));
const Reports = lazy(() => import("./reports/reports"));

/** Everything behind the sign-in. What runs in the background lives as long as this does, whichever view is open. */
export function SignedIn({ me }: { me: User }): ReactNode {
  const [feed] = useState(() => new Feed());
  const [outbox] = useState(() => new Outbox(me.id));
  useEffect(() => feed.start(), [feed]);
  useEffect(() => outbox.start(), [outbox]);
  useEffect(() => followTyping(me.id), [me.id]);
  useEffect(() => live.start(), []);
  useEffect(() => followLanguage(me.language), [me.language]);

  return (
    <MeContext value={me}>
      <FeedContext value={feed}>
        <OutboxContext value={outbox}>
          <UnsavedGuard>
            <SignedInFrame>
              <Switch>
                <Route path="/inbox/:id?" component={InboxScreen} />
                <Route path="/chats/:id?" component={Chats} />
                <Route path="/contacts/:id?" component={Contacts} />
                <Route path="/search" component={Search} />
                <Route path="/reports" component={Reports} />
                <Route path="/settings/*?" component={Settings} />
                <Route path="/welcome" component={Welcome} />
                <Route path="/">
                  <Redirect to="/inbox" replace />
                </Route>
                <Route component={NotFound} />
              </Switch>
            </SignedInFrame>
          </UnsavedGuard>
        </OutboxContext>
      </FeedContext>
    </MeContext>
  );
}

function SignedInFrame({ children }: { children: ReactNode }): ReactNode {
  useStayPresent();
  usePush();
  const mentions = useMentionAlerts();
  const inbox = useAlerts() + mentions;
  const chats = useChatUnread();
  const total = inbox + chats;
  useEffect(() => {
    document.title = total > 0 ? `(${total}) Porch` : "Porch";
    return () => {
      document.title = "Porch";
    };
  }, [total]);

  const me = useMe();
  const account = (
    <AccountMenu
      user={me}
      photoUrl={pictureUrl(me.photoId)}
      status={useMyStatus()}
      onSignOut={() => mayLeave() && signOut().catch(toastError)}
    >
      <StatusItems />
    </AccountMenu>
  );
  return (
    <Frame
      counts={{ "/inbox": inbox, "/chats": chats }}
      account={account}
      banner={
        <>
          <ConnectionBanner />
          <FailureBanner />
          <MailboxBanner />
        </>
      }
    >
      {children}
    </Frame>
  );
}
