import { Globe, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useLocation, useParams } from "wouter";
import type { ApplicationSummary } from "../../../../protocol/applications";
import { t } from "../../i18n";
import { NotFound } from "../../shell";
import { Avatar, Button, Card, Dialog, EmptyState, Loaded, Page, Row, RowList } from "../../ui";
import { backToSettings } from "../back-link";
import { ApplicationPage } from "./application-page";
import { NewApplicationForm } from "./new-application-form";
import { useApplicationList } from "./use-application-list";

export default function Applications(): ReactNode {
  const { id, tab } = useParams<{ id?: string; tab?: string }>();
  return (
    <Loaded query={useApplicationList()}>
      {(applications) => {
        if (!id) return <ApplicationList applications={applications} />;
        const application = applications.find((each) => each.id === id);
        return application ? <ApplicationPage key={id} application={application} tab={tab} /> : <NotFound />;
      }}
    </Loaded>
  );
}

function ApplicationList({ applications }: { applications: ApplicationSummary[] }): ReactNode {
  const [, navigate] = useLocation();
  const [adding, setAdding] = useState(false);
  const close = (): void => setAdding(false);
  return (
    <Page
      title={t("Applications")}
      description={t("One for each website, with its own widget, hours and keys.")}
      back={backToSettings}
      actions={
        <Button variant="primary" icon={Plus} onClick={() => setAdding(true)}>
          {t("New application")}
        </Button>
      }
    >
      {applications.length === 0 ? (
        <Card>
          <EmptyState icon={Globe} title={t("No applications yet")}>
            {t("Add your website, and its visitors can write to you.")}
          </EmptyState>
        </Card>
      ) : (
        <RowList label={t("Applications")}>
          {applications.map(({ id, name, origins }) => (
            <Row
              key={id}
              href={`/settings/applications/${id}`}
              title={<bdi>{name}</bdi>}
              description={origins.join(", ") || t("No website listed yet")}
              leading={<Avatar icon={Globe} seed={id} />}
            />
          ))}
        </RowList>
      )}
      {adding && (
        <Dialog title={t("New application")} onClose={close}>
          <NewApplicationForm
            submitLabel={t("Add application")}
            onCancel={close}
            onCreated={(id) => navigate(`/settings/applications/${id}/install`)}
          />
        </Dialog>
      )}
    </Page>
  );
}
