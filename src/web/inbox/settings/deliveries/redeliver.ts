import { request } from "../../api";
import { t } from "../../i18n";
import { queryClient } from "../../shell";
import { toast, toastError } from "../../ui";

/** `path` is the delivery's own, under `/api/v1`. */
export async function redeliver(path: string): Promise<void> {
  await request("POST", `${path}/redeliver`).then(() => toast(t("Sending it again")), toastError);
  await queryClient.invalidateQueries({ queryKey: ["deliveries"] });
}
