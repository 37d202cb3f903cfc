import { useQuery } from "@tanstack/react-query";
import { MessageSquareText, Pencil, Plus, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { CannedReply } from "../../../../protocol/canned-replies";
import { api } from "../../api";
import { matchKeyOf, textOf } from "../../composer";
import { t, tx } from "../../i18n";
import { queryClient } from "../../shell";
import { Button, Confirm, EmptyState, IconButton, Loaded, matchKey, Page, Row, RowList, TextInput } from "../../ui";
import { CannedReplyDialog } from "./canned-reply-dialog";
import "./canned-replies.css";

/** A list that fits the screen needs no filter. */
const FILTER_FROM = 8;

export default function CannedRepliesPage(): ReactNode {
  const query = useQuery({
    queryKey: ["canned-replies"],
    queryFn: () => api.get("/canned-replies"),
  });
  const [editing, setEditing] = useState<CannedReply | "new">();
  const [deleting, setDeleting] = useState<CannedReply>();

  async function remove({ id }: CannedReply): Promise<void> {
    await api.delete(`/canned-replies/${id}`);
    await queryClient.invalidateQueries({ queryKey: ["canned-replies"] });
  }

  return (
    <Page
      title={t("Canned replies")}
      description={t("Answers that the whole team can insert by typing / in a message.")}
      back={{ href: "/settings", label: t("Settings"), phoneOnly: true }}
      actions={
        <Button variant="primary" icon={Plus} onClick={() => setEditing("new")}>
          {t("New canned reply")}
        </Button>
      }
    >
      <Loaded query={query}>
        {({ cannedReplies }) => <List replies={cannedReplies} onEdit={setEditing} onDelete={setDeleting} />}
      </Loaded>
      {editing && (
        <CannedReplyDialog reply={editing === "new" ? undefined : editing} onClose={() => setEditing(undefined)} />
      )}
      {deleting && (
        <Confirm
          title={t("Delete this canned reply?")}
          confirmLabel={t("Delete reply")}
          danger
          onConfirm={() => remove(deleting)}
          onClose={() => setDeleting(undefined)}
        >
          {tx("{shortcut} will be gone for the whole team. Messages already sent stay as they are.", {
            shortcut: <bdi>/{deleting.shortcut}</bdi>,
          })}
        </Confirm>
      )}
    </Page>
  );
}

interface ListProps {
  replies: CannedReply[];
  onEdit: (reply: CannedReply) => void;
  onDelete: (reply: CannedReply) => void;
}

function List({ replies, onEdit, onDelete }: ListProps): ReactNode {
  const [filter, setFilter] = useState("");
  if (replies.length === 0) {
    return (
      <EmptyState icon={MessageSquareText} title={t("No canned replies yet")}>
        {t("Save what you find yourself typing every day, such as a greeting or how returns work.")}
      </EmptyState>
    );
  }
  const wanted = matchKey(filter.trim());
  const shown = replies.filter((reply) => matchKeyOf(reply).includes(wanted));
  return (
    <div className="stack">
      {(replies.length >= FILTER_FROM || filter) && (
        <TextInput
          type="search"
          aria-label={t("Filter canned replies")}
          placeholder={t("Filter")}
          value={filter}
          onChange={(event) => setFilter(event.target.value)}
        />
      )}
      {shown.length === 0 ? (
        <p className="muted">{t("No canned reply has that in it.")}</p>
      ) : (
        <RowList label={t("Canned replies")}>
          {shown.map((reply) => (
            <Row
              key={reply.id}
              title={<bdi>/{reply.shortcut}</bdi>}
              description={
                <span className="canned-reply-preview" dir="auto">
                  {textOf(reply)}
                </span>
              }
            >
              <IconButton
                icon={Pencil}
                label={t("Edit /{shortcut}", { shortcut: reply.shortcut })}
                size="sm"
                onClick={() => onEdit(reply)}
              />
              <IconButton
                icon={Trash2}
                label={t("Delete /{shortcut}", { shortcut: reply.shortcut })}
                size="sm"
                onClick={() => onDelete(reply)}
              />
            </Row>
          ))}
        </RowList>
      )}
    </div>
  );
}
