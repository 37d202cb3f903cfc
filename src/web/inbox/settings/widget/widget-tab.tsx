import { useQuery } from "@tanstack/react-query";
import { ExternalLink } from "lucide-react";
import type { ReactNode } from "react";
import type { ApplicationSummary } from "../../../../protocol/applications";
import type { Appearance } from "../../../../protocol/widget";
import english from "../../../widget/locales/en.json";
import { api, useFeatures, useMe } from "../../api";
import { t } from "../../i18n";
import { queryClient } from "../../shell";
import {
  Field,
  Form,
  LinkButton,
  Loaded,
  Section,
  Select,
  Switch,
  TextArea,
  TextInput,
  toast,
  useForm,
} from "../../ui";
import { PicturePicker } from "../picture-picker";
import { ColorPicker } from "./color-picker";
import { FormEditor, NO_FORM, tidyForm } from "./form-editor";
import { demoUrl } from "./install-snippet";
import { Preview } from "./preview";
import "./widget-tab.css";

const DEFAULT_HINT = t("Leave it empty for a translated default.");

export default function WidgetTab({
  applicationId,
  application,
}: {
  applicationId: string;
  application: ApplicationSummary;
}): ReactNode {
  const path = `/applications/${applicationId}/appearance` as const;
  const query = useQuery({ queryKey: [path], queryFn: () => api.get(path) });
  return (
    <Section
      title={t("Appearance")}
      description={t("Visitors see a change on the next page that they open.")}
      actions={
        <LinkButton href={demoUrl(applicationId)} external icon={ExternalLink}>
          {t("Open the demo page")}
        </LinkButton>
      }
    >
      <PicturePicker
        kind="logo"
        path={`/applications/${applicationId}/logo`}
        pictureId={application.logoId}
        name={application.name}
        hint={t("It shows at the top of the chat.")}
      />
      <Loaded query={query}>
        {({ appearance }) => <AppearanceForm key={path} path={path} saved={appearance} logoId={application.logoId} />}
      </Loaded>
    </Section>
  );
}

function AppearanceForm({
  path,
  saved,
  logoId,
}: {
  path: `/applications/${string}/appearance`;
  saved: Appearance;
  logoId: string | null;
}): ReactNode {
  const me = useMe();
  const { hasArticles } = useFeatures();
  const form = useForm(
    {
      ...saved,
      title: saved.title ?? "",
      greeting: saved.greeting ?? "",
      sound: saved.sound ?? false,
      suggestArticles: saved.suggestArticles ?? false,
      form: saved.form ?? NO_FORM,
    },
    async () => {
      queryClient.setQueryData([path], await api.put(path, entered));
      toast(t("Appearance saved"));
    },
  );
  const { color, title, greeting, position, sound, suggestArticles } = form.values;
  const entered: Appearance = {
    color: color.trim().replace(/^#?/, "#").toLowerCase(),
    title: title.trim() || null,
    greeting: greeting.trim() || null,
    position,
    sound,
    suggestArticles,
    form: tidyForm(form.values.form),
  };
  const shown = /^#[0-9a-f]{6}$/.test(entered.color) ? entered : { ...entered, color: saved.color };

  return (
    <div className="widget-appearance">
      <Form form={form} submitLabel={t("Save appearance")}>
        <ColorPicker text={color} color={shown.color} onChange={(text) => form.set("color", text)} />
        <Field label={t("Title")} hint={DEFAULT_HINT}>
          <TextInput maxLength={60} placeholder={english.title} {...form.field("title")} />
        </Field>
        <Field label={t("Greeting")} hint={DEFAULT_HINT}>
          <TextArea rows={3} maxLength={500} placeholder={english.greeting} {...form.field("greeting")} />
        </Field>
        <Field label={t("Position")}>
          <Select {...form.field("position")}>
            <option value="right">{t("Bottom right")}</option>
            <option value="left">{t("Bottom left")}</option>
          </Select>
        </Field>
        <Switch
          label={t("Play a sound")}
          hint={t("When a reply comes while the chat is closed.")}
          {...form.toggle("sound")}
        />
        {(hasArticles || suggestArticles) && (
          <Switch
            label={t("Suggest articles")}
            hint={t("What a visitor types is then sent to Porch before they send it. Say so in your privacy notice.")}
            {...form.toggle("suggestArticles")}
          />
        )}
        <FormEditor form={form.values.form} onChange={(asked) => form.set("form", asked)} />
      </Form>
      <Preview appearance={shown} operatorName={me.name} logoId={logoId} />
    </div>
  );
}
