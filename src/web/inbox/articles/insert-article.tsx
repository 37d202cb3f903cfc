import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { BookOpen } from "lucide-react";
import type { ReactNode } from "react";
import { useState } from "react";
import type { FoundArticle } from "../../../protocol/articles";
import type { StaffConversation } from "../../../protocol/conversations";
import { api } from "../api";
import { useComposer } from "../composer";
import { t } from "../i18n";
import { IconButton, Popover, TextInput, useSettled } from "../ui";
import "./insert-article.css";

/** Puts a link to a help article into the composer. It begins with those that fit what the visitor last wrote. */
export function InsertArticle({ conversation }: { conversation: StaffConversation }): ReactNode {
  const { handle } = useComposer();
  return (
    <Popover
      placement="top-end"
      trigger={(props) => <IconButton icon={BookOpen} label={t("Insert an article")} size="sm" {...props} />}
    >
      {(close) => (
        <ArticleChoice
          conversation={conversation}
          onPick={({ title, url }) => {
            close();
            handle.insertText(`${title}: ${url} `);
            handle.focus();
          }}
        />
      )}
    </Popover>
  );
}

function ArticleChoice({
  conversation,
  onPick,
}: {
  conversation: StaffConversation;
  onPick: (article: FoundArticle) => void;
}): ReactNode {
  const { applicationId, lastMessage } = conversation;
  const [typed, setTyped] = useState("");
  const q = useSettled(typed) || (lastMessage?.content ?? "");
  const { data } = useQuery({
    queryKey: ["articles", applicationId, q],
    queryFn: async () => (await api.get(`/applications/${applicationId}/articles/search`, { q })).articles,
    placeholderData: keepPreviousData,
  });
  return (
    <div className="article-choice">
      <TextInput
        type="search"
        autoFocus
        aria-label={t("Search articles")}
        placeholder={t("Search articles")}
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
      />
      {data?.length === 0 && typed && <p className="muted">{t("No article was found")}</p>}
      {data?.slice(0, 5).map((article) => (
        <button key={article.id} type="button" onClick={() => onPick(article)}>
          <bdi className="truncate">{article.title}</bdi>
          <bdi className="truncate muted small">{article.snippet}</bdi>
        </button>
      ))}
    </div>
  );
}
