import { useQuery } from "@tanstack/react-query";
import { Braces, RotateCw } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Delivery } from "../../../../protocol/deliveries";
import { read } from "../../api";
import { t } from "../../i18n";
import { CodeBlock, Dialog, IconButton, Loaded, Notice } from "../../ui";
import { redeliver } from "../deliveries/redeliver";

export function DeliveryActions({ webhookPath, delivery }: { webhookPath: string; delivery: Delivery }): ReactNode {
  const path = `${webhookPath}/deliveries/${delivery.id}`;
  const [open, setOpen] = useState(false);

  return (
    <>
      <IconButton icon={Braces} size="sm" label={t("Show the body")} onClick={() => setOpen(true)} />
      <IconButton
        icon={RotateCw}
        size="sm"
        label={t("Redeliver")}
        disabled={delivery.status === "skipped"}
        onClick={() => redeliver(path)}
      />
      {open && (
        <Dialog
          title={delivery.type}
          description={`webhook-id: ${delivery.id}`}
          size="lg"
          onClose={() => setOpen(false)}
        >
          <Body path={path} />
        </Dialog>
      )}
    </>
  );
}

function Body({ path }: { path: string }): ReactNode {
  const query = useQuery({
    queryKey: ["deliveries", path],
    queryFn: () => read<{ body: unknown }>(path),
    gcTime: 0,
  });
  return (
    <Loaded query={query}>
      {({ body }) =>
        body ? (
          <CodeBlock label={t("body")} value={JSON.stringify(body, null, 2)} />
        ) : (
          <Notice>{t("The message has been deleted, so there is nothing to show or send.")}</Notice>
        )
      }
    </Loaded>
  );
}
