import type { ReactNode } from "react";
import { api, setMe, useMe } from "../../api";
import { EmailField, NameField, PasswordField } from "../../auth/fields";
import { Card, Form, Page, toast, useForm } from "../../ui";
import { backToSettings } from "../back-link";
import { PicturePicker } from "../picture-picker";
import { refresh } from "../use-list";

export default function Profile(): ReactNode {
  const me = useMe();
  const form = useForm({ name: me.name, email: me.email, password: "" }, async (values): Promise<void> => {
    setMe((await api.patch("/me", values)).user);
    await refresh("/users");
    form.reset();
    toast("Profile saved");
  });
  return (
    <Page title="Profile" description={`You are an ${me.role}.`} back={backToSettings}>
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
          {form.values.email !== me.email && (
            <PasswordField label="Current password" hint="Needed to change your email." {...form.field("password")} />
          )}
        </Form>
      </Card>
    </Page>
  );
}
