import { useQuery } from "@tanstack/react-query";
import { Braces, RotateCw } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Delivery } from "../../../../protocol/deliveries";
import { api } from "../../api";
import { queryClient } from "../../shell";
import { CodeBlock, Dialog, IconButton, Loaded, Notice, toast, toastError } from "../../ui";

export function DeliveryActions({ webhookPath, delivery }: { webhookPath: string; delivery: Delivery }): ReactNode {
  const path = `${webhookPath}/deliveries/${delivery.id}`;
  const [open, setOpen] = useState(false);

  async function redeliver(): Promise<void> {
    await api.post(`${path}/redeliver`);
    toast("Sending it again");
    await queryClient.invalidateQueries({ queryKey: ["deliveries"] });
  }

  return (
    <>
      <IconButton icon={Braces} size="sm" label="Show the body" onClick={() => setOpen(true)} />
      <IconButton
        icon={RotateCw}
        size="sm"
        label="Redeliver"
        disabled={delivery.status === "skipped"}
        onClick={() => redeliver().catch(toastError)}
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
    queryFn: () => api.get<{ body: unknown }>(path),
    gcTime: 0,
  });
  return (
    <Loaded query={query}>
      {({ body }) =>
        body ? (
          <CodeBlock label="body" value={JSON.stringify(body, null, 2)} />
        ) : (
          <Notice>The message has been deleted, so there is nothing to show or send.</Notice>
        )
      }
    </Loaded>
  );
}
