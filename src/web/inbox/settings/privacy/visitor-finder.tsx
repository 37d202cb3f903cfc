import { type ReactNode, useState } from "react";
import type { FoundVisitor } from "../../../../protocol/privacy";
import { api } from "../../api";
import { t } from "../../i18n";
import { Avatar, Card, Field, Form, formatDate, Notice, Row, RowList, TextInput, useForm } from "../../ui";
import { VisitorActions } from "./visitor-actions";
import "./visitor-finder.css";

export function VisitorFinder(): ReactNode {
  const [found, setFound] = useState<FoundVisitor[]>();
  const form = useForm(
    { query: "" },
    async (body) => {
      setFound((await api.post("/visitors/find", body)).visitors);
    },
    { worthKeeping: () => false },
  );

  return (
    <>
      <Card>
        <Form form={form} submitLabel={t("Find")}>
          <Field
            label={t("Email address or id")}
            hint={t("The whole address, your site's own id for the person, or a visitor id.")}
          >
            <TextInput required autoComplete="off" spellCheck={false} {...form.field("query")} />
          </Field>
        </Form>
      </Card>
      {found?.length === 0 && <Notice>{t("Nothing is held under that address or id.")}</Notice>}
      {found && found.length > 0 && (
        <RowList label={t("Visitors found")}>
          {found.map((visitor) => (
            <Row
              key={visitor.applicationId + visitor.id}
              leading={<Avatar name={visitor.name ?? undefined} seed={visitor.id} />}
              title={<bdi>{visitor.name ?? visitor.email ?? t("Visitor")}</bdi>}
              description={describe(visitor)}
            >
              <div className="visitor-found-actions">
                <VisitorActions
                  applicationId={visitor.applicationId}
                  visitorId={visitor.id}
                  name={visitor.name ?? visitor.email}
                  onErased={() => setFound((all) => all?.filter((each) => each !== visitor))}
                />
              </div>
            </Row>
          ))}
        </RowList>
      )}
    </>
  );
}

function describe({ applicationName, conversationCount, createdAt, verified }: FoundVisitor): string {
  const conversations = t("{count, plural, one {# conversation} other {# conversations}}", {
    count: conversationCount,
  });
  return [
    applicationName,
    conversations,
    t("since {date}", { date: formatDate(createdAt) }),
    verified ? t("verified") : t("unverified"),
  ].join(" · ");
}
