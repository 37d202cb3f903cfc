import type { ReactNode } from "react";
import { widgetSnippet } from "../../../../protocol/widget-snippet";
import { basePath } from "../../shell";
import { CodeBlock } from "../../ui";

export function demoUrl(applicationId: string): string {
  return `${basePath}/demo/${applicationId}`;
}

export function InstallSnippet({ applicationId }: { applicationId: string }): ReactNode {
  return <CodeBlock label="script tag" value={widgetSnippet(location.origin + basePath, applicationId)} />;
}
