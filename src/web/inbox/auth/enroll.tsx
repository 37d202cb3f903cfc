import type { ReactNode } from "react";
import { useState } from "react";
import { reread, signOut } from "../api";
import { t } from "../i18n";
import { TurnOn } from "../settings/account/two-factor-dialogs";
import { SignedOutLayout } from "../shell";
import { Button, toastError } from "../ui";

/** All that someone sees who owes their organization a second factor. */
export default function Enroll(): ReactNode {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <SignedOutLayout
      title={t("Two-factor sign-in")}
      description={t("Your organization requires two-factor sign-in. Set it up first.")}
    >
      <Button variant="primary" onClick={() => setIsOpen(true)}>
        {t("Turn on")}
      </Button>
      <Button variant="ghost" onClick={() => signOut().catch(toastError)}>
        {t("Sign out")}
      </Button>
      {isOpen && <TurnOn onClose={() => reread("me").then(() => setIsOpen(false))} />}
    </SignedOutLayout>
  );
}
