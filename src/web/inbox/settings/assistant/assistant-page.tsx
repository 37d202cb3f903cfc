import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { Usage } from "../../../../protocol/assistant";
import { api } from "../../api";
import { locale } from "../../i18n/language";
import { Badge, Loaded, Page, Row, RowList } from "../../ui";
import { ProviderForm } from "./provider-form";
import { UsageTables } from "./usage-tables";

export default function AssistantPage(): ReactNode {
  const query = useQuery({
    queryKey: ["assistant"],
    queryFn: () => Promise.all([api.get("/ai/provider"), api.get("/ai/usage")]),
    staleTime: 0,
  });
  return (
    <Page
      title="Assistant"
      description="It drafts and improves replies, and answers to @assistant in notes and team chats. Give it instructions and facts in each application's settings."
      back={{ href: "/settings", label: "Settings", phoneOnly: true }}
    >
      <Loaded query={query}>
        {([status, usage]) => (
          <>
            <ProviderForm provider={status} />
            {status.model && <Summary model={status.model} usage={usage} />}
            {usage.days.length > 0 && <UsageTables usage={usage} />}
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Summary({ model, usage: { limits, requestsToday } }: { model: string | null; usage: Usage }): ReactNode {
  const [today, perDay, perMinute] = [requestsToday, limits.perDay, limits.perMinute].map((n) => n.toLocaleString());
  return (
    <RowList label="Model and limits">
      <Row title="Model">
        <Badge>{model}</Badge>
      </Row>
      <Row title="Requests today" description="Starts again at midnight UTC. The limit is set by --ai-per-day">
        <Badge tone={requestsToday >= limits.perDay ? "danger" : "success"}>
          {today} of {perDay}
        </Badge>
      </Row>
      <Row title="Share for answers to visitors" description="Set by --ai-visitor-share">
        <Badge>{(limits.visitorShare / 100).toLocaleString(locale, { style: "percent" })}</Badge>
      </Row>
      <Row title="Requests a minute" description="Set by --ai-per-minute">
        <Badge>Up to {perMinute}</Badge>
      </Row>
    </RowList>
  );
}
