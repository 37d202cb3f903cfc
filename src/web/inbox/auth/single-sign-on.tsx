import { KeyRound } from "lucide-react";
import type { ReactNode } from "react";
import { useSearchParams } from "wouter";
import { SSO_REFUSALS } from "../../../protocol/sso";
import { apiUrl } from "../api";
import { t } from "../i18n";
import { translateRefusal } from "../i18n/refusals";
import { Button, Notice } from "../ui";
import { useSignInOptions } from "./use-sign-in-options";

const REFUSALS = Object.values(SSO_REFUSALS);

/** The way in by the team's provider, and why it did not work just now. `next` is the view that it leads to. */
export function SingleSignOn({ next = "/inbox" }: { next?: string }): ReactNode {
  const error = useSearchParams()[0].get("error");
  if (!useSignInOptions().data?.sso) return null;
  return (
    <>
      {error && (
        <Notice tone="danger">
          {REFUSALS.includes(error) ? translateRefusal(error) : t("The provider did not sign you in.")}
        </Notice>
      )}
      <Button
        icon={KeyRound}
        onClick={() => location.assign(apiUrl(`/auth/oidc/start?${new URLSearchParams({ next })}`))}
      >
        {t("Use single sign-on")}
      </Button>
      <hr />
    </>
  );
}
