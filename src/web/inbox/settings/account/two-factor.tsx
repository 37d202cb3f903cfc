import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { api } from "../../api";
import { t } from "../../i18n";
import { Badge, Button, Loaded, Row, RowList, Section, Skeleton } from "../../ui";
import { refresh } from "../use-list";
import { RenewCodes, TurnOff, TurnOn } from "./two-factor-dialogs";

const dialogs = { on: TurnOn, off: TurnOff, renew: RenewCodes };

export function TwoFactor(): ReactNode {
  const status = useQuery({
    queryKey: ["me", "two-factor"],
    queryFn: () => api.get("/me/two-factor"),
  });
  const [open, setOpen] = useState<keyof typeof dialogs>();
  const Open = open && dialogs[open];

  function close(): void {
    setOpen(undefined);
    void refresh("/me");
  }

  return (
    <Section title={t("Two-factor sign-in")} description={t("Ask for a code from your phone as well as the password.")}>
      <Loaded query={status} fallback={<Skeleton rows={1} />}>
        {({ enabled, recoveryCodesLeft }) => (
          <RowList>
            <Row
              title={t("Authenticator app")}
              description={t("Any app or password manager that makes six-digit codes.")}
            >
              <Badge tone={enabled ? "success" : "neutral"}>{enabled ? t("On") : t("Off")}</Badge>
              <Button size="sm" onClick={() => setOpen(enabled ? "off" : "on")}>
                {enabled ? t("Turn off") : t("Turn on")}
              </Button>
            </Row>
            {enabled && (
              <Row
                title={t("Recovery codes")}
                description={t("{recoveryCodesLeft} left. Each signs you in once without the app.", {
                  recoveryCodesLeft,
                })}
              >
                <Button size="sm" onClick={() => setOpen("renew")}>
                  {t("Get new codes")}
                </Button>
              </Row>
            )}
          </RowList>
        )}
      </Loaded>
      {Open && <Open onClose={close} />}
    </Section>
  );
}
