import type { ReactNode } from "react";
import { reread, signOut } from "../api";
import { t } from "../i18n";
import { TurnOn } from "../settings/account/two-factor-dialogs";
import { SignedOutLayout } from "../shell";
import { Button, toastError } from "../ui";

interface EnrollProps {
  isOpen: boolean;
  setIsOpen: (isOpen: boolean) => void;
}

/** All that someone sees who owes their organization a second factor. */
export default function Enroll({ isOpen, setIsOpen }: EnrollProps): ReactNode {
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
