import { Smile } from "lucide-react";
import type { ReactNode } from "react";
import { lazy, Suspense } from "react";
import { t } from "../i18n";
import { IconButton, Popover } from "../ui";
import { useComposer } from "./use-composer";
import "./emoji-list.css";

// The list of all emoji is larger than the rest of the composer.
const EmojiList = lazy(() => import("./emoji-list"));

export function EmojiButton(): ReactNode {
  const { handle } = useComposer();
  return (
    <Popover
      placement="top-start"
      trigger={(props) => (
        <IconButton icon={Smile} label={t("Emoji")} size="sm" className="composer-emoji" {...props} />
      )}
    >
      {(close) => (
        <Suspense fallback={<div className="emoji-list" />}>
          <EmojiList
            onPick={(emoji) => {
              close();
              handle.insertText(emoji);
              handle.focus();
            }}
          />
        </Suspense>
      )}
    </Popover>
  );
}
