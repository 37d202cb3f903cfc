import type { ReactNode } from "react";
import type { LanguageCode } from "../../../../protocol/languages";
import { LANGUAGES } from "../../../../protocol/languages";
import { api, setMe, useMe } from "../../api";
import { EmailField, NameField, PasswordField } from "../../auth/fields";
import { t } from "../../i18n";
import { Card, Field, Form, Page, Select, toast, useForm } from "../../ui";
import { backToSettings } from "../back-link";
import { PicturePicker } from "../picture-picker";
import { refresh } from "../use-list";

export default function Profile(): ReactNode {
  const me = useMe();
  const form = useForm(
    { name: me.name, email: me.email, password: "", language: me.language ?? "" },
    async (values): Promise<void> => {
      setMe((await api.patch("/me", { ...values, language: (values.language || null) as LanguageCode | null })).user);
      await refresh("/users");
      form.reset();
      toast(t("Profile saved"));
    },
  );
  return (
    <Page
      title={t("Profile")}
      description={me.role === "admin" ? t("You are an admin.") : t("You are an operator.")}
      back={backToSettings}
    >
      <Card>
        <PicturePicker
          kind="photo"
          path="/me/photo"
          pictureId={me.photoId}
          name={me.name}
          hint={t("Visitors see it beside your replies.")}
        />
        <Form form={form} submitLabel={t("Save")}>
          <NameField {...form.field("name")} />
          <EmailField
            hint={t("You sign in with it. Visitors never see it.")}
            disabled={!me.hasPassword}
            {...form.field("email")}
          />
          <Field label={t("Language")} hint={t("Of your inbox, and of the emails that you get.")}>
            <Select {...form.field("language")}>
              <option value="">{t("As my browser")}</option>
              {Object.entries(LANGUAGES).map(([code, name]) => (
                <option key={code} value={code} lang={code}>
                  {name}
                </option>
              ))}
            </Select>
          </Field>
          {form.values.email !== me.email && (
            <PasswordField
              label={t("Current password")}
              hint={t("Needed to change your email.")}
              {...form.field("password")}
            />
          )}
        </Form>
      </Card>
    </Page>
  );
}
