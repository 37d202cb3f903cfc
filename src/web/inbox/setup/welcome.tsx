import { ArrowRight } from "lucide-react";
import type { ReactNode } from "react";
import { Redirect } from "wouter";
import { useMe } from "../api";
import { t } from "../i18n";
import { ConnectSite } from "../settings/applications/connect-site";
import { NewApplicationForm } from "../settings/applications/new-application-form";
import { useApplicationList } from "../settings/applications/use-application-list";
import { Card, LinkButton, Loaded, Page } from "../ui";
import { Steps } from "./steps";

/** The rest of the first run: it follows what exists, so a reload or another browser picks up at the same step. */
export default function Welcome(): ReactNode {
  const applications = useApplicationList();
  if (useMe().role !== "admin") return <Redirect to="/" replace />;
  return (
    <Loaded query={applications}>
      {([first]) =>
        first ? (
          <Page
            title={t("Porch is ready")}
            description={t("Try it now, then put it on your site.")}
            actions={
              <LinkButton href="/inbox" icon={ArrowRight}>
                {t("Go to the inbox")}
              </LinkButton>
            }
          >
            <Steps current={t("Connect")} />
            <ConnectSite application={first} />
          </Page>
        ) : (
          <Page
            title={t("Add your website")}
            description={t("Each website is an application, with its own widget and keys.")}
          >
            <Steps current={t("Website")} />
            <Card>
              <NewApplicationForm submitLabel={t("Continue")} />
            </Card>
          </Page>
        )
      }
    </Loaded>
  );
}
