import { Search, SearchX } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useState } from "react";
import { Link, useSearchParams } from "wouter";
import { ContactLines } from "../contacts/contact-picker";
import { t } from "../i18n";
import { Button, EmptyState, ErrorState, Notice, Page, Skeleton, TextInput } from "../ui";
import { ConversationHit, Hits } from "./hit";
import "../contacts/contacts.css";
import { useResults } from "./use-results";
import "./search.css";

export default function SearchScreen(): ReactNode {
  const [params, setParams] = useSearchParams();
  // The address lags behind the keyboard, which would move the caret and break an input method.
  const [typed, setTyped] = useState(params.get("q") ?? "");

  function type(q: string): void {
    setTyped(q);
    setParams(q ? { q } : {}, { replace: true });
  }

  return (
    <Page title={t("Search")}>
      <search className="stack" onKeyDown={moveFocus}>
        <div className="search-box">
          <Search aria-hidden />
          <TextInput
            type="search"
            aria-label={t("Search")}
            placeholder={t("People, subjects and messages")}
            autoFocus
            autoComplete="off"
            enterKeyHint="search"
            maxLength={200}
            value={typed}
            onChange={(event) => type(event.target.value)}
          />
        </div>
        <Results typed={typed.trim()} />
      </search>
    </Page>
  );
}

function Results({ typed }: { typed: string }): ReactNode {
  const { data, error, refetch, hasNextPage, fetchNextPage, isFetchingNextPage } = useResults(typed);
  if (typed === "") {
    return (
      <EmptyState icon={Search} title={t("Find anyone, and any message")}>
        {t(
          "Search people, subjects, conversations, private notes and your team chats. Letter case and accents do not matter.",
        )}
      </EmptyState>
    );
  }
  if (error) return <ErrorState title={t("The search failed")} error={error} onRetry={refetch} />;
  if (!data) return <Skeleton rows={4} avatar />;

  const { contacts = [], conversations = [] } = data.pages[0] ?? {};
  const results = data.pages.flatMap((page) => page.results);
  return (
    <>
      {data.pages[0]?.indexing && (
        <Notice>{t("The search index is still catching up, so recent messages may be missing.")}</Notice>
      )}
      {contacts.length > 0 && (
        <ul className="search-hits" aria-label={t("People")}>
          {contacts.slice(0, 5).map((contact) => (
            <li key={contact.id}>
              <Link className="search-hit" href={`/contacts/${contact.id}`}>
                <ContactLines contact={contact} />
              </Link>
            </li>
          ))}
        </ul>
      )}
      {conversations.length > 0 && (
        <>
          <p className="muted small">{t("Conversations with that person or subject")}</p>
          <ul className="search-hits" aria-label={t("Conversations")}>
            {conversations.map((conversation) => (
              <ConversationHit key={conversation.id} conversation={conversation} />
            ))}
          </ul>
        </>
      )}
      <p className={results.length > 0 ? "muted small" : "visually-hidden"} role="status">
        {hasNextPage
          ? t("{count}+ messages, newest first", { count: results.length })
          : t("{count, plural, one {# message} other {# messages, newest first}}", { count: results.length })}
      </p>
      {results.length + contacts.length + conversations.length === 0 && (
        <EmptyState icon={SearchX} title={t("Nothing found")}>
          {t("Nobody and no message has all of these words. Try fewer, or check the spelling.")}
        </EmptyState>
      )}
      {results.length > 0 && (
        <ul className="search-hits" aria-label={t("Results")}>
          {[...Map.groupBy(results, ({ conversationId }) => conversationId)].map(([id, each]) => (
            <Hits key={id} results={each} />
          ))}
        </ul>
      )}
      {hasNextPage && (
        <Button pending={isFetchingNextPage} onClick={() => fetchNextPage()}>
          {t("Show older messages")}
        </Button>
      )}
    </>
  );
}

/** The arrow keys go from the box through the results, and Enter in the box goes to the first. */
function moveFocus({ key, target, currentTarget, nativeEvent }: KeyboardEvent<HTMLElement>): void {
  const stops = [...currentTarget.querySelectorAll<HTMLElement>("input, .search-hit")];
  const at = stops.indexOf(target as HTMLElement);
  const step = key === "ArrowUp" ? -1 : Number(key === "ArrowDown" || (key === "Enter" && at === 0));
  if (step === 0 || at === -1 || nativeEvent.isComposing || nativeEvent.keyCode === 229) return;
  nativeEvent.preventDefault();
  stops[at + step]?.focus();
}
