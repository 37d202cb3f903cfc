import { SmilePlus } from "lucide-react";
import type { ReactNode } from "react";
import { withoutVariants } from "../../../protocol/chats";
import type { Message } from "../../../protocol/messages";
import { api, useMe, useStaff } from "../api";
import { t } from "../i18n";
import type { Timeline } from "../timeline";
import { IconButton, Popover, TextInput, toastError } from "../ui";
import { messagePath } from "./requests";
import "./reactions.css";

const USUAL = "👍 👎 ❤️ 😂 🎉 👀 ✅ ❌ 🙏 👏 🙌 🔥 💯 🚀 🤔 😮 😢 😅 😊 🤝 💡 ⚠️ ❓ ☕".split(" ");
const HAS_EMOJI = /\p{Extended_Pictographic}|\p{RI}|\u20E3/u;

interface ReactionProps {
  message: Message;
  timeline: Timeline;
}

/** Adds my reaction, or takes it back. */
function useToggle({ message, timeline }: ReactionProps): (emoji: string) => void {
  const myId = useMe().id;
  return (emoji) => {
    const path = `${messagePath(message)}/reactions` as const;
    const mine = message.reactions?.find(
      (each) => each.userId === myId && withoutVariants(each.emoji) === withoutVariants(emoji),
    );
    const data = { type: "message_reaction", attributes: { emoji } };
    (mine ? api.delete(`${path}/${mine.id}`) : api.post(path, { data })).then(() => timeline.sync(), toastError);
  };
}

export function AddReaction(props: ReactionProps): ReactNode {
  const toggle = useToggle(props);
  return (
    <Popover trigger={(trigger) => <IconButton size="sm" icon={SmilePlus} label={t("React")} {...trigger} />}>
      {(close) => {
        const choose = (emoji: string): void => {
          toggle(emoji);
          close();
        };
        return (
          <div className="emoji-picker">
            {USUAL.map((emoji) => (
              <button key={emoji} type="button" onClick={() => choose(emoji)}>
                {emoji}
              </button>
            ))}
            <TextInput
              aria-label={t("Any other emoji")}
              placeholder={t("Type or paste any emoji")}
              onChange={({ target }) => {
                const typed = [...new Intl.Segmenter().segment(target.value)].map(({ segment }) => segment);
                const emoji = typed.find((each) => HAS_EMOJI.test(each));
                if (emoji) choose(emoji);
              }}
            />
          </div>
        );
      }}
    </Popover>
  );
}

export function Reactions(props: ReactionProps): ReactNode {
  const toggle = useToggle(props);
  const myId = useMe().id;
  const staff = useStaff();
  const nameOf = (id: string): string => staff.find((user) => user.id === id)?.name ?? t("A former colleague");

  const groups = Map.groupBy(props.message.reactions ?? [], ({ emoji }) => withoutVariants(emoji));

  return [...groups].map(([plain, given]) => {
    const emoji = given.find((each) => each.emoji !== plain)?.emoji ?? plain;
    const names = given.map(({ userId }) => nameOf(userId)).join(", ");
    return (
      <button
        key={plain}
        type="button"
        className="reaction"
        title={names}
        aria-label={`${emoji} ${given.length}: ${names}`}
        aria-pressed={given.some(({ userId }) => userId === myId)}
        onClick={() => toggle(emoji)}
      >
        <span>{emoji}</span> {given.length}
      </button>
    );
  });
}
