import { UserPlus } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { User } from "../../../../protocol/staff";
import { api, useMe } from "../../api";
import { t } from "../../i18n";
import { useStatusOf } from "../../presence";
import { Avatar, Badge, Button, Confirm, Loaded, Page, Row, RowList, Select, toast, toastError } from "../../ui";
import { backToSettings } from "../back-link";
import { ConfirmButton } from "../confirm-button";
import { refresh, remove, useList } from "../use-list";
import { InviteDialog } from "./invite-dialog";
import { OpenInvites } from "./open-invites";

export default function Staff(): ReactNode {
  const staff = useList<User>("/users", "users");
  const [inviting, setInviting] = useState(false);
  const admins = staff.data?.filter(({ role }) => role === "admin") ?? [];
  return (
    <Page
      title={t("Staff")}
      description={t("Operators answer visitors. Admins also manage these settings.")}
      back={backToSettings}
      actions={
        <Button variant="primary" icon={UserPlus} onClick={() => setInviting(true)}>
          {t("Invite")}
        </Button>
      }
    >
      <Loaded query={staff}>
        {(users) => (
          <RowList label={t("Staff")}>
            {users.map((user) => (
              <StaffRow key={user.id} user={user} isLastAdmin={user.role === "admin" && admins.length === 1} />
            ))}
          </RowList>
        )}
      </Loaded>
      <OpenInvites />
      {inviting && <InviteDialog onClose={() => setInviting(false)} />}
    </Page>
  );
}

function StaffRow({ user, isLastAdmin }: { user: User; isLastAdmin: boolean }): ReactNode {
  const isMe = useMe().id === user.id;
  const statusOf = useStatusOf();
  const [steppingDown, setSteppingDown] = useState(false);

  async function setRole(role: User["role"]): Promise<void> {
    await api.patch(`/users/${user.id}`, { role });
    await Promise.all(["/me", "/users", "/invites"].map(refresh));
    toast(t(role === "admin" ? "{name} is now an admin" : "{name} is now an operator", { name: user.name }));
  }

  async function removeUser(): Promise<void> {
    await remove(`/users/${user.id}`);
    await refresh("/invites");
  }

  const title = (
    <>
      <bdi>{user.name}</bdi> {isMe && <span className="muted">{t("(you)")}</span>}
    </>
  );
  return (
    <Row
      title={title}
      description={<bdi>{user.email}</bdi>}
      leading={<Avatar name={user.name} seed={user.id} status={statusOf(user.id)} />}
    >
      {isLastAdmin ? (
        <Badge tone="neutral">{t("Only admin")}</Badge>
      ) : (
        <>
          <Select
            className="settings-role"
            aria-label={t("Role of {name}", { name: user.name })}
            value={user.role}
            onChange={({ target }) =>
              isMe ? setSteppingDown(true) : setRole(target.value as User["role"]).catch(toastError)
            }
          >
            <option value="operator">{t("Operator")}</option>
            <option value="admin">{t("Admin")}</option>
          </Select>
          <ConfirmButton action={t("Remove")} subject={user.name} onConfirm={removeUser}>
            {isMe
              ? t("You are signed out at once, and open conversations go back to the queue. Messages stay.")
              : t("They are signed out at once, and open conversations go back to the queue. Messages stay.")}
          </ConfirmButton>
        </>
      )}
      {steppingDown && (
        <Confirm
          title={t("Become an operator?")}
          confirmLabel={t("Become an operator")}
          danger
          onConfirm={() => setRole("operator")}
          onClose={() => setSteppingDown(false)}
        >
          {t("Only another admin can make you an admin again.")}
        </Confirm>
      )}
    </Row>
  );
}
