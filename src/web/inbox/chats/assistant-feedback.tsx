import { useQuery } from "@tanstack/react-query";
import { ThumbsDown, ThumbsUp } from "lucide-react";
import { type ReactNode, useState } from "react";
import { MAX_FEEDBACK_LENGTH } from "../../../protocol/chats";
import type { Answer, FeedbackRating, FeedbackResource, MessageResource } from "../../../protocol/jsonapi";
import { api, read } from "../api";
import { t } from "../i18n";
import { queryClient } from "../shell";
import { Button, Dialog, Field, Form, IconButton, TextArea, toastError, useForm } from "../ui";
import { findIncluded, type MessageRef, messagePath } from "./requests";
import "./assistant-feedback.css";

type Opinion = Pick<FeedbackResource["attributes"], "rating" | "comment">;

/** My thumb up or down, and comment, on one of the assistant's messages. */
export function AssistantFeedback({ message }: { message: MessageRef }): ReactNode {
  const [commenting, setCommenting] = useState(false);
  const queryKey = ["feedback", message.id];
  const { data: mine } = useQuery({ queryKey, queryFn: () => readOpinion(message), staleTime: 60_000 });

  async function save(attributes: Opinion): Promise<void> {
    await api.post(`${messagePath(message)}/feedbacks`, { data: { type: "agent_message_feedback", attributes } });
    await queryClient.cancelQueries({ queryKey });
    queryClient.setQueryData(queryKey, attributes);
  }

  const thumb = (rating: FeedbackRating): object => ({
    "aria-pressed": mine?.rating === rating,
    onClick: () => save({ rating, comment: mine?.comment ?? null }).catch(toastError),
  });

  return (
    <div className="assistant-feedback">
      <IconButton size="sm" icon={ThumbsUp} label={t("Helpful")} {...thumb("up")} />
      <IconButton size="sm" icon={ThumbsDown} label={t("Not helpful")} {...thumb("down")} />
      {mine && (
        <Button size="sm" variant="ghost" onClick={() => setCommenting(true)}>
          {mine.comment ? t("Edit comment") : t("Add a comment")}
        </Button>
      )}
      {mine && commenting && <Comment opinion={mine} onSave={save} onClose={() => setCommenting(false)} />}
    </div>
  );
}

interface CommentProps {
  opinion: Opinion;
  onSave: (opinion: Opinion) => Promise<void>;
  onClose: () => void;
}

function Comment({ opinion: { rating, comment }, onSave, onClose }: CommentProps): ReactNode {
  const form = useForm({ comment: comment ?? "" }, async (values) => {
    await onSave({ rating, comment: values.comment.trim() || null });
    onClose();
  });
  return (
    <Dialog title={rating === "up" ? t("What helped?") : t("What was wrong?")} size="sm" onClose={onClose}>
      <Form form={form} submitLabel={t("Save")} onCancel={onClose}>
        <Field label={t("Comment")} hint={t("Your colleagues do not see it.")}>
          <TextArea rows={4} dir="auto" maxLength={MAX_FEEDBACK_LENGTH} {...form.field("comment")} />
        </Field>
      </Form>
    </Dialog>
  );
}

async function readOpinion(message: MessageRef): Promise<Opinion | null> {
  const path = `${messagePath(message)}?include=agent_message_feedbacks&fields[message]=agent_message_feedbacks`;
  const { data, included } = await read<Answer<MessageResource>>(path);
  return findIncluded(included, data.relationships.agent_message_feedbacks.data[0])?.attributes ?? null;
}
