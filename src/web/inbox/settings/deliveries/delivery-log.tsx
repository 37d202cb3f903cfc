import { useInfiniteQuery } from "@tanstack/react-query";
import { Send } from "lucide-react";
import type { ReactNode } from "react";
import type { Delivery, DeliveryPage } from "../../../../protocol/deliveries";
import { read, withQuery } from "../../api";
import { t } from "../../i18n";
import { translateRefusal } from "../../i18n/refusals";
import { Badge, Button, Card, EmptyState, formatDateTime, Loaded, Row, RowList, Time, type Tone } from "../../ui";

interface DeliveryLogProps {
  /** Of the log, under `/api/v1`. */
  path: string;
  /** What will appear here, for while nothing has. */
  empty: string;
  title: (delivery: Delivery) => ReactNode;
  actions?: (delivery: Delivery) => ReactNode;
}

const REFRESH_MS = 2000;
const BADGES: Record<Delivery["status"], [label: string, tone: Tone]> = {
  pending: [t("Waiting"), "info"],
  delivered: [t("Delivered"), "success"],
  failed: [t("Failed"), "danger"],
  skipped: [t("Not sent"), "neutral"],
};

export function DeliveryLog({ path, empty, title, actions }: DeliveryLogProps): ReactNode {
  const log = useInfiniteQuery({
    queryKey: ["deliveries", path],
    queryFn: ({ pageParam }) => read<DeliveryPage>(withQuery(path, { cursor: pageParam })),
    initialPageParam: null as number | null,
    getNextPageParam: (page) => page.nextCursor,
    select: ({ pages }) => pages.flatMap((page) => page.deliveries),
    refetchInterval: REFRESH_MS,
  });
  return (
    <Loaded query={log}>
      {(deliveries) =>
        deliveries.length === 0 ? (
          <Card>
            <EmptyState icon={Send} title={t("Nothing sent yet")}>
              {empty}
            </EmptyState>
          </Card>
        ) : (
          <>
            <RowList label={t("Deliveries")}>
              {deliveries.map((delivery) => (
                <Row key={delivery.id} title={title(delivery)} description={<History {...delivery} />}>
                  <Status {...delivery} />
                  {actions?.(delivery)}
                </Row>
              ))}
            </RowList>
            {log.hasNextPage && (
              <Button pending={log.isFetchingNextPage} onClick={() => log.fetchNextPage()}>
                {t("Show older")}
              </Button>
            )}
          </>
        )
      }
    </Loaded>
  );
}

function Status({ status, error }: Delivery): ReactNode {
  const [label, tone] = status === "pending" && error ? ([t("Retrying"), "accent"] as const) : BADGES[status];
  return <Badge tone={tone}>{label}</Badge>;
}

function History({ createdAt, lastAttemptAt, attempts, error, nextAttemptAt }: Delivery): ReactNode {
  return (
    <>
      <Time at={lastAttemptAt ?? createdAt} />
      {attempts > 1 && ` · ${t("{count, plural, one {# attempt} other {# attempts}}", { count: attempts })}`}
      {error && nextAttemptAt && ` · ${t("next on {time}", { time: formatDateTime(nextAttemptAt) })}`}
      {error && <div>{translateRefusal(error)}</div>}
    </>
  );
}
