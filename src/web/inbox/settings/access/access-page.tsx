import { useInfiniteQuery, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { AuditPage, SignInPolicy } from "../../../../protocol/staff";
import { api, reread } from "../../api";
import { useSignInOptions } from "../../auth/use-sign-in-options";
import { t } from "../../i18n";
import { usePhone } from "../../shell";
import type { Column } from "../../ui";
import {
  Button,
  Card,
  Field,
  Form,
  formatDateTime,
  Loaded,
  Page,
  Row,
  RowList,
  Section,
  Select,
  Table,
  toast,
  useForm,
} from "../../ui";
import { backToSettings } from "../back-link";

type Entry = AuditPage["entries"][number];

export default function AccessPage(): ReactNode {
  const policy = useQuery({ queryKey: ["sign-in-policy"], queryFn: () => api.get("/sign-in-policy") });
  return (
    <Page title={t("Access")} description={t("How your team signs in, and what it has changed.")} back={backToSettings}>
      <Loaded query={policy}>{(saved) => <PolicyForm saved={saved} />}</Loaded>
      <AuditLog />
    </Page>
  );
}

function PolicyForm({ saved }: { saved: { require: SignInPolicy } }): ReactNode {
  const hasSso = useSignInOptions().data?.sso;
  const form = useForm(saved, async (values) => {
    await api.put("/sign-in-policy", values);
    await reread("sign-in-policy", "audit");
    toast(t("Saved"));
  });
  return (
    <Card>
      <Form form={form} submitLabel={t("Save")}>
        <Field
          label={t("Require of everyone")}
          hint={t("Whoever runs the server can still let a locked-out admin in, from the command line.")}
        >
          <Select {...form.field("require")}>
            <option value="any">{t("Nothing more")}</option>
            <option value="two_factor">{t("Two-factor sign-in")}</option>
            <option value="sso" disabled={!hasSso}>
              {t("Single sign-on")}
            </option>
          </Select>
        </Field>
      </Form>
    </Card>
  );
}

function AuditLog(): ReactNode {
  const query = useInfiniteQuery({
    queryKey: ["audit"],
    queryFn: ({ pageParam }) => api.get("/audit", { limit: 50, cursor: pageParam }),
    initialPageParam: undefined as number | undefined,
    getNextPageParam: ({ cursor }) => cursor,
  });
  return (
    <Section
      title={t("Audit log")}
      description={t("Sign-ins, changes of settings and roles, exports and erasures, for two years.")}
    >
      <Loaded query={query}>{({ pages }) => <Entries entries={pages.flatMap(({ entries }) => entries)} />}</Loaded>
      {query.hasNextPage && (
        <Button pending={query.isFetchingNextPage} onClick={() => query.fetchNextPage()}>
          {t("Show more")}
        </Button>
      )}
    </Section>
  );
}

/** Actions are shown by the names that the API gives them, so that a search of either finds the same. */
function Entries({ entries }: { entries: Entry[] }): ReactNode {
  const rows = entries.map(({ action, userName, targetName, detail, createdAt }, index) => ({
    key: String(index),
    action,
    when: formatDateTime(createdAt),
    who: userName ?? t("Command line"),
    details: [targetName, detail].filter(Boolean).join(" · "),
  }));
  // Four columns do not fit a phone.
  if (usePhone()) {
    return (
      <RowList label={t("Audit log")}>
        {rows.map(({ key, action, when, who, details }) => (
          <Row
            key={key}
            title={<code>{action}</code>}
            description={
              <>
                {details && (
                  <div>
                    <bdi>{details}</bdi>
                  </div>
                )}
                <bdi>{who}</bdi> · {when}
              </>
            }
          />
        ))}
      </RowList>
    );
  }
  const columns: Column<(typeof rows)[number]>[] = [
    { header: t("When"), cell: ({ when }) => when },
    { header: t("Who"), cell: ({ who }) => <bdi>{who}</bdi> },
    { header: t("What"), cell: ({ action }) => <code>{action}</code> },
    { header: t("Details"), cell: ({ details }) => <bdi>{details}</bdi> },
  ];
  return <Table label={t("Audit log")} columns={columns} rows={rows} rowKey={({ key }) => key} />;
}
