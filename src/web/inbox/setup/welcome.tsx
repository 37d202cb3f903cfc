import { ArrowRight } from "lucide-react";
import type { ReactNode } from "react";
import { Redirect } from "wouter";
import { useMe } from "../api";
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
            title="Porch is ready"
            description="Try it now, then put it on your site."
            actions={
              <LinkButton href="/inbox" icon={ArrowRight}>
                Go to the inbox
              </LinkButton>
            }
          >
            <Steps current="Connect" />
            <ConnectSite application={first} />
          </Page>
        ) : (
          <Page title="Add your website" description="Each website is an application, with its own widget and keys.">
            <Steps current="Website" />
            <Card>
              <NewApplicationForm submitLabel="Continue" />
            </Card>
          </Page>
        )
      }
    </Loaded>
  );
}
