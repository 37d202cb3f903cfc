import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { Usage } from "../../../../protocol/assistant";
import { api } from "../../api";
import { t, tx } from "../../i18n";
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
      title={t("Assistant")}
      description={t(
        "It drafts and improves replies, and answers to @assistant in notes and team chats. Give it instructions and facts in each application's settings.",
      )}
      back={{ href: "/settings", label: t("Settings"), phoneOnly: true }}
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
    <RowList label={t("Model and limits")}>
      <Row title={t("Model")}>
        <Badge>{model}</Badge>
      </Row>
      <Row
        title={t("Requests today")}
        description={t("Starts again at midnight UTC. The limit is set by --ai-per-day")}
      >
        <Badge tone={requestsToday >= limits.perDay ? "danger" : "success"}>
          {tx("{today} of {perDay}", { today, perDay })}
        </Badge>
      </Row>
      <Row title={t("Share for answers to visitors")} description={t("Set by --ai-visitor-share")}>
        <Badge>{(limits.visitorShare / 100).toLocaleString(locale, { style: "percent" })}</Badge>
      </Row>
      <Row title={t("Requests a minute")} description={t("Set by --ai-per-minute")}>
        <Badge>{tx("Up to {perMinute}", { perMinute })}</Badge>
      </Row>
    </RowList>
  );
}
