import { Download, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { VisitorAddress } from "../../../../protocol/privacy";
import { ApiError, api, apiUrl } from "../../api";
import { errorFrom } from "../../api/client";
import { t, tx } from "../../i18n";
import { Button, Confirm, toast, toastError } from "../../ui";

interface Props extends VisitorAddress {
  name: string | null;
  onErased(): void;
}

/** For admins. */
export function VisitorActions({ applicationId, visitorId, name, onErased }: Props): ReactNode {
  const [exporting, setExporting] = useState(false);
  const [confirming, setConfirming] = useState(false);
  const address = { applicationId, visitorId };

  const download = (): void => {
    setExporting(true);
    saveExport(address)
      .catch(toastError)
      .finally(() => setExporting(false));
  };

  const erase = async (): Promise<void> => {
    const { erased } = await api.post("/visitors/erase", address);
    toast(t("Erased the visitor and {count, plural, one {# message} other {# messages}}", { count: erased.messages }));
    onErased();
  };

  return (
    <div className="cluster">
      <Button size="sm" icon={Download} pending={exporting} onClick={download}>
        {t("Export")}
      </Button>
      <Button size="sm" icon={Trash2} onClick={() => setConfirming(true)}>
        {t("Erase…")}
      </Button>
      {confirming && (
        <Confirm
          title={t("Erase this visitor?")}
          confirmLabel={t("Erase for good")}
          danger
          onConfirm={erase}
          onClose={() => setConfirming(false)}
        >
          <p>
            {tx(
              "Everything about {name} is deleted: their details and all their conversations, with your replies, notes and files. This cannot be undone.",
              { name: <bdi>{name ?? t("this visitor")}</bdi> },
            )}
          </p>
        </Confirm>
      )}
    </div>
  );
}

async function saveExport(address: VisitorAddress): Promise<void> {
  const unreachable = (): Promise<never> => Promise.reject(new ApiError(0));
  const response = await fetch(apiUrl("/visitors/export"), { method: "POST", body: JSON.stringify(address) }).catch(
    unreachable,
  );
  if (!response.ok) throw errorFrom(response.status, await response.text());
  const href = URL.createObjectURL(await response.blob().catch(unreachable));
  Object.assign(document.createElement("a"), { href, download: "visitor.tar.gz" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
