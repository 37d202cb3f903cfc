import { UserPlus } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { User } from "../../../../protocol/staff";
import { api, useMe } from "../../api";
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
      title="Staff"
      description="Operators answer visitors. Admins also manage these settings."
      back={backToSettings}
      actions={
        <Button variant="primary" icon={UserPlus} onClick={() => setInviting(true)}>
          Invite
        </Button>
      }
    >
      <Loaded query={staff}>
        {(users) => (
          <RowList label="Staff">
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
    toast(`${user.name} is now an ${role}`);
  }

  async function removeUser(): Promise<void> {
    await remove(`/users/${user.id}`);
    await refresh("/invites");
  }

  const title = (
    <>
      <bdi>{user.name}</bdi> {isMe && <span className="muted">(you)</span>}
    </>
  );
  return (
    <Row
      title={title}
      description={<bdi>{user.email}</bdi>}
      leading={<Avatar name={user.name} seed={user.id} status={statusOf(user.id)} />}
    >
      {isLastAdmin ? (
        <Badge tone="neutral">Only admin</Badge>
      ) : (
        <>
          <Select
            className="settings-role"
            aria-label={`Role of ${user.name}`}
            value={user.role}
            onChange={({ target }) =>
              isMe ? setSteppingDown(true) : setRole(target.value as User["role"]).catch(toastError)
            }
          >
            <option value="operator">Operator</option>
            <option value="admin">Admin</option>
          </Select>
          <ConfirmButton action="Remove" subject={user.name} onConfirm={removeUser}>
            {isMe ? "You" : "They"} are signed out at once, and open conversations go back to the queue. Messages stay.
          </ConfirmButton>
        </>
      )}
      {steppingDown && (
        <Confirm
          title="Become an operator?"
          confirmLabel="Become an operator"
          danger
          onConfirm={() => setRole("operator")}
          onClose={() => setSteppingDown(false)}
        >
          Only another admin can make you an admin again.
        </Confirm>
      )}
    </Row>
  );
}
