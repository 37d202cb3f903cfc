import { ExternalLink, MessageCircle } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { Link } from "wouter";
import type { ApplicationSummary } from "../../../../protocol/applications";
import { apiUrl } from "../../api";
import { t, tx } from "../../i18n";
import { useFeed } from "../../queue/use-feed";
import { useObservable } from "../../state";
import { Button, CodeBlock, LinkButton, Notice, Section, useAction } from "../../ui";
import { demoUrl, InstallSnippet } from "../widget/install-snippet";
import { curlExample, exampleVisitorId } from "./curl-example";
import { freshKeys, makeKey } from "./fresh-keys";
import "./connect-site.css";

interface Props {
  applicationId: string;
}

export function ConnectSite({ application }: { application: ApplicationSummary }): ReactNode {
  const { id: applicationId, origins } = application;
  return (
    <>
      <section className="connect-demo">
        <MessageCircle aria-hidden />
        <div>
          <h2>{t("Chat with yourself")}</h2>
          <p>{t("The demo page has your widget on it. Write there as a visitor, and answer from here.")}</p>
        </div>
        <LinkButton external variant="primary" icon={ExternalLink} href={demoUrl(applicationId)}>
          {t("Open the demo page")}
        </LinkButton>
      </section>
      <Arrival applicationId={applicationId} />
      <Section
        title={t("Put the chat on your site")}
        description={t("Paste this tag into every page that should have it.")}
      >
        <InstallSnippet applicationId={applicationId} />
        {origins.length === 0 && (
          <Notice tone="accent">
            {tx("The chat shows only on sites that you allow, and there are none yet. {link}.", {
              link: <Link href={`/settings/applications/${applicationId}`}>{t("Add your site's address")}</Link>,
            })}
          </Notice>
        )}
      </Section>
      <Section
        title={t("Or use the API")}
        description={t("Paste this into a terminal. It starts a conversation and sends a message.")}
      >
        <ExampleRequest applicationId={applicationId} />
      </Section>
    </>
  );
}

/** Shows that the connection works, as soon as a visitor of this application writes. */
function Arrival({ applicationId }: Props): ReactNode {
  const [conversationId, setConversationId] = useState<string>();
  const feed = useFeed();
  // From the feed and not the socket, which a proxy that was only just set up may not let through.
  useEffect(
    () =>
      feed.changed.listen((changes) => {
        const arrival = changes.find(
          ({ now, before }) => !before && now?.applicationId === applicationId && feed.isRecent(now.createdAt),
        );
        if (arrival) setConversationId(arrival.id);
      }),
    [feed, applicationId],
  );
  if (!conversationId) return null;
  const answer = (
    <LinkButton size="sm" href={`/inbox/${conversationId}`}>
      {t("Answer it")}
    </LinkButton>
  );
  return (
    <Notice tone="success" action={answer}>
      {t("It works: a visitor has started a conversation.")}
    </Notice>
  );
}

function ExampleRequest({ applicationId }: Props): ReactNode {
  const apiKey = useObservable(freshKeys)[applicationId];
  const [visitorId] = useState(exampleVisitorId);
  const making = useAction(() => makeKey(applicationId, "test"));
  if (!apiKey) {
    const make = (
      <Button size="sm" pending={making.pending} onClick={making.run}>
        {t("Make a test key")}
      </Button>
    );
    return (
      <Notice tone={making.error ? "danger" : "info"} action={make}>
        {making.error ?? t("The request needs an API key, and a key is shown only when it is made.")}
      </Notice>
    );
  }
  return (
    <>
      <CodeBlock
        label={t("curl request")}
        value={curlExample({ apiUrl: location.origin + apiUrl(""), applicationId, apiKey, visitorId })}
      />
      <p className="muted small">{t("If you will use the API, save this key now. Porch cannot show it again.")}</p>
    </>
  );
}
