import { Bot } from "lucide-react";
import type { ReactNode } from "react";
import { useState } from "react";
import type { CreatedBot, OutsideBot } from "../../../../protocol/bots";
import { api, reread, useApplications } from "../../api";
import { t } from "../../i18n";
import { Dialog, Field, Form, Row, TextInput, useForm } from "../../ui";
import { ApplicationField } from "../fields";
import { ListPage, RowTools } from "../list-page";
import { ShownOnce } from "../shown-once";
import { useList } from "../use-list";

export default function BotsPage(): ReactNode {
  const applications = useApplications();
  const applicationOf = (bot: OutsideBot): string =>
    applications.find(({ id }) => id === bot.applicationId)?.name ?? "";
  return (
    <ListPage
      title={t("Bots")}
      description={t("A program of your own can have an application's new chats first, and hand over to the team.")}
      query={useList<OutsideBot>("/bots", "bots")}
      newLabel={t("New bot")}
      empty={{
        icon: Bot,
        title: t("No bots yet"),
        text: t("To answer from your help articles, the assistant is enough."),
      }}
      row={(bot, edit) => (
        <Row key={bot.id} title={<bdi>{bot.name}</bdi>} description={`${applicationOf(bot)} · ${bot.url}`}>
          <RowTools name={bot.name} path={`/bots/${bot.id}`} onEdit={edit}>
            {t("Its open conversations go to the team.")}
          </RowTools>
        </Row>
      )}
      dialog={(bot, onClose) => <BotDialog bot={bot} onClose={onClose} />}
    />
  );
}

function BotDialog({ bot, onClose }: { bot: OutsideBot | undefined; onClose: () => void }): ReactNode {
  const [created, setCreated] = useState<CreatedBot>();
  const initial = { name: bot?.name ?? "", url: bot?.url ?? "", applicationId: useApplications()[0]?.id ?? "" };
  const form = useForm(initial, async (values) => {
    if (bot) await api.patch(`/bots/${bot.id}`, values);
    else setCreated((await api.post("/bots", values)).bot);
    await reread("bots", "features");
    if (bot) onClose();
  });
  return (
    <Dialog title={bot ? t("Edit bot") : t("New bot")} onClose={onClose}>
      {created ? (
        <ShownOnce
          label={t("Token and secret")}
          value={`BOT_TOKEN=${created.token}\nBOT_SECRET=${created.secret}`}
          onDone={onClose}
        />
      ) : (
        <Form form={form} submitLabel={t("Save")} onCancel={onClose}>
          <Field label={t("Name")} hint={t("Visitors see it.")}>
            <TextInput required autoFocus autoComplete="off" {...form.field("name")} />
          </Field>
          <Field label={t("Address")} hint={t("Where Porch posts its events.")}>
            <TextInput required type="url" dir="ltr" {...form.field("url")} />
          </Field>
          {!bot && <ApplicationField {...form.field("applicationId")} />}
        </Form>
      )}
    </Dialog>
  );
}
