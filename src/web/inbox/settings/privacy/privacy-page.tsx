import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api } from "../../api";
import { t } from "../../i18n";
import { Card, Loaded, Page, Section } from "../../ui";
import { RetentionForm } from "./retention-form";
import { VisitorFinder } from "./visitor-finder";

export default function PrivacyPage(): ReactNode {
  const query = useQuery({ queryKey: ["retention"], queryFn: () => api.get("/retention") });
  return (
    <Page
      title={t("Privacy")}
      description={t("What is kept about visitors, and for how long. Backups hold what you erase until they expire.")}
      back={{ href: "/settings", label: t("Settings"), phoneOnly: true }}
    >
      <Section
        title={t("Export or erase a visitor")}
        description={t(
          "A person shows once for each browser that they used. Find anonymous visitors from their conversation.",
        )}
      >
        <VisitorFinder />
      </Section>
      <Section title={t("Retention")} description={t("Conversations are kept for ever unless you set a period.")}>
        <Card>
          <Loaded query={query}>{({ retention }) => <RetentionForm retention={retention} />}</Loaded>
        </Card>
      </Section>
    </Page>
  );
}
