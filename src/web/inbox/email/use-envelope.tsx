import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useState } from "react";
import type { StaffConversation } from "../../../protocol/conversations";
import type { Recipients } from "../../../protocol/mail";
import { api } from "../api";
import { t } from "../i18n";
import "./email.css";

export interface Envelope {
  fields: ReactNode;
  signature: ReactNode;
  /** Those who are shown. It throws where the reply could not go to them. */
  recipients: () => Recipients;
}

/** Whom the next reply goes to, where it leaves as an email. */
export function useEnvelope({ id, repliesByEmail, lastMessage }: StaffConversation): Envelope | undefined {
  const { data } = useQuery({
    queryKey: ["next-mail", id, lastMessage?.id],
    queryFn: () => api.get(`/conversations/${id}/email`),
    enabled: repliesByEmail,
    placeholderData: keepPreviousData,
  });
  const [edits, setEdits] = useState<{ to?: string; cc?: string }>({});
  if (!repliesByEmail) return undefined;

  const values = { to: data?.to.join(", ") ?? "", cc: data?.cc.join(", ") ?? "", ...edits };
  const field = (name: "to" | "cc", label: string): ReactNode => (
    <label>
      <span className="muted">{label}</span>
      <input
        dir="ltr"
        inputMode="email"
        autoCapitalize="none"
        spellCheck={false}
        value={values[name]}
        onChange={({ target }) => setEdits({ ...edits, [name]: target.value })}
      />
    </label>
  );
  return {
    fields: (
      <div className="email-envelope">
        {field("to", t("To"))}
        {field("cc", t("Cc"))}
      </div>
    ),
    signature: data?.signature && (
      <p className="email-signature muted small" dir="auto">
        {data.signature}
      </p>
    ),
    recipients() {
      if (data?.from === null)
        throw new Error(t("There is no mailbox to send it from. An admin can add one in Settings."));
      const [to, cc] = [addressesIn(values.to), addressesIn(values.cc)];
      if (to.length === 0) throw new Error(t("Say whom the email goes to."));
      return { to, cc };
    },
  };
}

/** As people paste them: with commas, semicolons or spaces between, and with or without names. */
function addressesIn(text: string): string[] {
  const written = text
    .replace(/(?:"[^"]*"|[^,;<>@])*<([^<>]*)>/g, " $1 ")
    .split(/[,;]/)
    .flatMap((part) => (part.includes("@") ? part.split(/\s+/) : part.trim()))
    .filter(Boolean);
  const address = written.find((each) => !/^[^@<>]+@[^@<>]+$/.test(each));
  if (address) throw new Error(t("{address} is not an email address.", { address }));
  return written;
}
