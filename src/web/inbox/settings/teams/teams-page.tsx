import { Shapes } from "lucide-react";
import type { ReactNode } from "react";
import type { Team } from "../../../../protocol/queue";
import { api, reread, useStaff } from "../../api";
import { t } from "../../i18n";
import { Checkbox, Dialog, Field, Form, Row, TextInput, useForm } from "../../ui";
import { ListPage, RowTools } from "../list-page";
import { useList } from "../use-list";

export default function TeamsPage(): ReactNode {
  const staff = useStaff();
  const namesOf = ({ memberIds }: Team): string =>
    staff
      .filter(({ id }) => memberIds.includes(id))
      .map(({ name }) => name)
      .join(", ");
  return (
    <ListPage
      title={t("Teams")}
      description={t(
        "A conversation that is given to a team is assigned and pushed to its members only. Everyone can still read it.",
      )}
      query={useList<Team>("/teams", "teams")}
      newLabel={t("New team")}
      empty={{
        icon: Shapes,
        title: t("No teams yet"),
        text: t("A small team needs none. They help once some people answer only some topics."),
      }}
      row={(team, edit) => (
        <Row key={team.id} title={<bdi>{team.name}</bdi>} description={namesOf(team) || t("No members")}>
          <RowTools name={team.name} path={`/teams/${team.id}`} onEdit={edit}>
            {t("Its conversations stay, in no team.")}
          </RowTools>
        </Row>
      )}
      dialog={(team, onClose) => <TeamDialog team={team} onClose={onClose} />}
    />
  );
}

function TeamDialog({ team, onClose }: { team: Team | undefined; onClose: () => void }): ReactNode {
  const staff = useStaff();
  const form = useForm({ name: team?.name ?? "", memberIds: team?.memberIds ?? [] }, async (values) => {
    await (team ? api.patch(`/teams/${team.id}`, values) : api.post("/teams", values));
    await reread("teams");
    onClose();
  });
  const { memberIds } = form.values;
  const toggle = (id: string): void =>
    form.set("memberIds", memberIds.includes(id) ? memberIds.filter((other) => other !== id) : [...memberIds, id]);
  return (
    <Dialog title={team ? t("Edit team") : t("New team")} size="sm" onClose={onClose}>
      <Form form={form} submitLabel={t("Save")} onCancel={onClose}>
        <Field label={t("Name")}>
          <TextInput required autoFocus autoComplete="off" {...form.field("name")} />
        </Field>
        {staff.map(({ id, name }) => (
          <Checkbox key={id} label={name} checked={memberIds.includes(id)} onChange={() => toggle(id)} />
        ))}
      </Form>
    </Dialog>
  );
}
