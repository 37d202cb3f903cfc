import { useInfiniteQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { AuditPage } from "../../../../protocol/staff";
import { api } from "../../api";
import { t } from "../../i18n";
import { usePhone } from "../../shell";
import type { Column } from "../../ui";
import { Button, formatDateTime, Loaded, Row, RowList, Section, Table } from "../../ui";
import { describeAction } from "./audit-actions";

type Entry = AuditPage["entries"][number];

export function AuditLog(): ReactNode {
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

function Entries({ entries }: { entries: Entry[] }): ReactNode {
  const rows = entries.map(({ action, userName, targetName, detail, createdAt }, index) => ({
    key: String(index),
    action: describeAction(action),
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
            title={action}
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
    { header: t("What"), cell: ({ action }) => action },
    { header: t("Details"), cell: ({ details }) => <bdi>{details}</bdi> },
  ];
  return <Table label={t("Audit log")} columns={columns} rows={rows} rowKey={({ key }) => key} />;
}
