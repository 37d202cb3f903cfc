import type { ReactNode } from "react";
import { widgetSnippet } from "../../../../protocol/widget-snippet";
import { t } from "../../i18n";
import { basePath } from "../../shell";
import { CodeBlock } from "../../ui";

export function demoUrl(applicationId: string): string {
  return `${basePath}/demo/${applicationId}`;
}

export function InstallSnippet({ applicationId }: { applicationId: string }): ReactNode {
  return <CodeBlock label={t("script tag")} value={widgetSnippet(location.origin + basePath, applicationId)} />;
}
