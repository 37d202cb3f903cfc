import { type ComponentType, lazy, type ReactNode, Suspense } from "react";
import { Redirect, useLocation } from "wouter";
import type { ApplicationSummary } from "../../../../protocol/applications";
import { t } from "../../i18n";
import { Loading, Page, Tabs } from "../../ui";
import { ConnectSite } from "./connect-site";
import { General } from "./general";
import { Keys } from "./keys";

interface ApplicationTab {
  value: string;
  label: string;
  view: ComponentType<{ applicationId: string; application: ApplicationSummary }>;
}

const tabs: ApplicationTab[] = [
  { value: "general", label: t("General"), view: General },
  { value: "install", label: t("Install"), view: ConnectSite },
  { value: "widget", label: t("Widget"), view: lazy(() => import("../widget/widget-tab")) },
  { value: "availability", label: t("Availability"), view: lazy(() => import("../hours/hours-tab")) },
  { value: "assistant", label: t("Assistant"), view: lazy(() => import("../assistant/guidance-tab")) },
  { value: "keys", label: t("Keys"), view: Keys },
];

export function ApplicationPage({
  application,
  tab = "general",
}: {
  application: ApplicationSummary;
  tab?: string;
}): ReactNode {
  const [, navigate] = useLocation();
  const path = `/settings/applications/${application.id}`;
  const View = tabs.find(({ value }) => value === tab)?.view;
  if (!View) return <Redirect to={path} replace />;
  return (
    <Page title={application.name} back={{ href: "/settings/applications", label: t("Applications") }}>
      <Tabs
        label={t("Application settings")}
        variant="underline"
        options={tabs}
        value={tab}
        onChange={(value) => navigate(`${path}/${value}`)}
      />
      <Suspense fallback={<Loading />}>
        <View applicationId={application.id} application={application} />
      </Suspense>
    </Page>
  );
}
