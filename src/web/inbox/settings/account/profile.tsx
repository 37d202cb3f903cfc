import type { ReactNode } from "react";
import type { LanguageCode } from "../../../../protocol/languages";
import { LANGUAGES } from "../../../../protocol/languages";
import { api, setMe, useMe } from "../../api";
import { EmailField, NameField, PasswordField } from "../../auth/fields";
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
      toast("Profile saved");
    },
  );
  return (
    <Page
      title="Profile"
      description={me.role === "admin" ? "You are an admin." : "You are an operator."}
      back={backToSettings}
    >
      <Card>
        <PicturePicker
          kind="photo"
          path="/me/photo"
          pictureId={me.photoId}
          name={me.name}
          hint="Visitors see it beside your replies."
        />
        <Form form={form} submitLabel="Save">
          <NameField {...form.field("name")} />
          <EmailField hint="You sign in with it. Visitors never see it." {...form.field("email")} />
          <Field label="Language" hint="Of your inbox, and of the emails that you get.">
            <Select {...form.field("language")}>
              <option value="">As my browser</option>
              {Object.entries(LANGUAGES).map(([code, name]) => (
                <option key={code} value={code} lang={code}>
                  {name}
                </option>
              ))}
            </Select>
          </Field>
          {form.values.email !== me.email && (
            <PasswordField label="Current password" hint="Needed to change your email." {...form.field("password")} />
          )}
        </Form>
      </Card>
    </Page>
  );
}
