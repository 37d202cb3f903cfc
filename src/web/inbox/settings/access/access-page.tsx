import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { SignInPolicy } from "../../../../protocol/staff";
import { api, reread } from "../../api";
import { useSignInOptions } from "../../auth/use-sign-in-options";
import { t } from "../../i18n";
import { Card, Field, Form, Loaded, Page, Select, toast, useForm } from "../../ui";
import { backToSettings } from "../back-link";
import { AuditLog } from "./audit-log";

export default function AccessPage(): ReactNode {
  const policy = useQuery({ queryKey: ["sign-in-policy"], queryFn: () => api.get("/sign-in-policy") });
  return (
    <Page title={t("Access")} description={t("How your team signs in, and what it has changed.")} back={backToSettings}>
      <Loaded query={policy}>{(saved) => <PolicyForm saved={saved} />}</Loaded>
      <AuditLog />
    </Page>
  );
}

function PolicyForm({ saved }: { saved: { require: SignInPolicy } }): ReactNode {
  const hasSso = useSignInOptions().data?.sso;
  const form = useForm(saved, async (values) => {
    await api.put("/sign-in-policy", values);
    await reread("sign-in-policy", "audit");
    toast(t("Saved"));
  });
  return (
    <Card>
      <Form form={form} submitLabel={t("Save")}>
        <Field
          label={t("Require of everyone")}
          hint={t("Whoever runs the server can still let a locked-out admin in, from the command line.")}
        >
          <Select {...form.field("require")}>
            <option value="any">{t("Nothing more")}</option>
            <option value="two_factor">{t("Two-factor sign-in")}</option>
            <option value="sso" disabled={!hasSso}>
              {hasSso ? t("Single sign-on") : t("Single sign-on (not set up on the server)")}
            </option>
          </Select>
        </Field>
      </Form>
    </Card>
  );
}
