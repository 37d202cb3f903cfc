import { Download } from "lucide-react";
import { type ComponentProps, type ReactNode, useState } from "react";
import type { TwoFactorSecret } from "../../../../protocol/staff";
import { api, request } from "../../api";
import { CodeField, PasswordField } from "../../auth/fields";
import { t } from "../../i18n";
import { CopyField, Dialog, Form, useForm } from "../../ui";
import { ShownOnce } from "../shown-once";
import { QrCode } from "./qr-code";

interface Closable {
  onClose: () => void;
}

interface Recovery {
  recoveryCodes: string[];
}

export function TurnOn({ onClose }: Closable): ReactNode {
  const [secret, setSecret] = useState<TwoFactorSecret>();
  const [recovery, setRecovery] = useState<Recovery>();
  const form = useForm({ code: "" }, async (values) => setRecovery(await api.post("/me/two-factor/enable", values)));

  if (recovery) return <RecoveryCodes {...recovery} onClose={onClose} />;
  if (!secret) {
    return (
      <AskPassword
        title={t("Turn on two-factor sign-in")}
        path="/me/two-factor/begin"
        submitLabel={t("Continue")}
        onAnswer={setSecret}
        onClose={onClose}
      />
    );
  }
  return (
    <Dialog title={t("Scan this with your app")} description={t("Or type the key below into it.")} onClose={onClose}>
      <QrCode text={secret.uri} label={t("QR code for your authenticator app")} />
      <CopyField label={t("key")} value={secret.secret} />
      <Form form={form} submitLabel={t("Turn on")} onCancel={onClose}>
        <CodeField inputMode="numeric" hint={t("The six digits that the app now shows.")} {...form.field("code")} />
      </Form>
    </Dialog>
  );
}

export function TurnOff({ onClose }: Closable): ReactNode {
  return (
    <AskPassword
      title={t("Turn off two-factor sign-in")}
      path="/me/two-factor/disable"
      submitLabel={t("Turn off")}
      danger
      onAnswer={onClose}
      onClose={onClose}
    />
  );
}

export function RenewCodes({ onClose }: Closable): ReactNode {
  const [recovery, setRecovery] = useState<Recovery>();
  if (recovery) return <RecoveryCodes {...recovery} onClose={onClose} />;
  return (
    <AskPassword
      title={t("Replace your recovery codes")}
      path="/me/two-factor/recovery-codes"
      submitLabel={t("Replace")}
      onAnswer={setRecovery}
      onClose={onClose}
    />
  );
}

interface AskPasswordProps<Answer> extends Closable, Pick<ComponentProps<typeof Form>, "submitLabel" | "danger"> {
  title: string;
  /** Where the password is posted. */
  path: string;
  onAnswer: (answer: Answer) => void;
}

function AskPassword<Answer>({ title, path, onAnswer, onClose, ...button }: AskPasswordProps<Answer>): ReactNode {
  const form = useForm({ password: "" }, async (values) => onAnswer(await request<Answer>("POST", path, values)));
  return (
    <Dialog title={title} size="sm" onClose={onClose}>
      <Form form={form} onCancel={onClose} {...button}>
        <PasswordField label={t("Your password")} {...form.field("password")} />
      </Form>
    </Dialog>
  );
}

function RecoveryCodes({ recoveryCodes, onClose }: Recovery & Closable): ReactNode {
  const text = recoveryCodes.join("\n");
  return (
    <Dialog
      title={t("Save your recovery codes")}
      description={t("If you lose your phone, each of these signs you in once.")}
      onClose={onClose}
    >
      <ShownOnce label={t("recovery codes")} value={text} onDone={onClose}>
        <a
          className="button"
          data-variant="secondary"
          data-size="md"
          href={`data:text/plain,${encodeURIComponent(`${text}\n`)}`}
          download="porch-recovery-codes.txt"
        >
          <Download aria-hidden />
          {t("Download")}
        </a>
      </ShownOnce>
    </Dialog>
  );
}
