import { RefreshCw, WifiOff } from "lucide-react";
import type { ReactNode } from "react";
import { live, useMe } from "../api";
import { t, tx } from "../i18n";
import { useObservable } from "../state";
import { Button, Notice } from "../ui";

const NO_UPGRADE = t(
  "WebSockets do not reach the server, most likely because a proxy in front of it drops the Upgrade header.",
);
const ADMIN_ADVICE = t("“porch doctor” can check that.");

/** Says nothing during a break that is over before anyone could read it. */
export function ConnectionBanner(): ReactNode {
  const state = useObservable(live.state);
  const isAdmin = useMe().role === "admin";
  if (state.mode === "polling") {
    return (
      <Notice banner icon={RefreshCw}>
        {tx("Checking for messages every few seconds. {refusal}", {
          refusal: state.refusal ?? (isAdmin ? `${NO_UPGRADE} ${ADMIN_ADVICE}` : NO_UPGRADE),
        })}
      </Notice>
    );
  }
  if (state.mode !== "offline") return null;
  const retry = (
    <Button size="sm" onClick={() => live.wake()}>
      {t("Try now")}
    </Button>
  );
  return (
    <Notice banner tone="accent" icon={WifiOff} action={retry}>
      {navigator.onLine
        ? t("The server cannot be reached. What you write is sent once the connection is back.")
        : t("You are offline. What you write is sent once the connection is back.")}
    </Notice>
  );
}
