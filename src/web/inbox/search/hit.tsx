import { Lock, MessagesSquare } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import type { StaffConversation } from "../../../protocol/conversations";
import type { SearchResult } from "../../../protocol/search";
import { contactName } from "../contacts/contact-name";
import { t } from "../i18n";
import { Avatar, Badge, Time } from "../ui";

/** A conversation's matching messages, newest first, under one heading. */
export function Hits({ results }: { results: SearchResult[] }): ReactNode {
  const [first] = results;
  if (!first) return null;
  const { conversationId, status, subject, contact } = first;
  const inTeam = status === "team";
  return (
    <li>
      {results.map((result) => (
        <Link
          key={result.messageId}
          className="search-hit"
          data-further={result !== first || undefined}
          href={`/${inTeam ? "chats" : "inbox"}/${conversationId}?message=${result.messageId}`}
        >
          <Avatar
            name={contact?.name}
            seed={contact?.id ?? conversationId}
            icon={inTeam ? MessagesSquare : undefined}
          />
          <div className="search-hit-text">
            {result === first && (
              <Heading
                title={contact ? contactName(contact) : subject}
                isResolved={status === "closed"}
                at={result.createdAt}
              />
            )}
            <p dir="auto">
              {result.private && (
                <>
                  <Badge tone="note" icon={Lock}>
                    {t("Note")}
                  </Badge>{" "}
                </>
              )}
              {(inTeam || result.senderRole !== "visitor") && (
                <span className="muted">
                  <bdi>{result.senderName}</bdi>:{" "}
                </span>
              )}
              {highlighted(result)}
            </p>
          </div>
        </Link>
      ))}
    </li>
  );
}

/** A conversation that was found by its contact or its subject. */
export function ConversationHit({ conversation }: { conversation: StaffConversation }): ReactNode {
  const { id, contact, status, subject, lastMessage, updatedAt } = conversation;
  return (
    <li>
      <Link className="search-hit" href={`/inbox/${id}`}>
        <Avatar name={contact.name} seed={contact.id} />
        <div className="search-hit-text">
          <Heading title={contactName(contact)} isResolved={status === "closed"} at={updatedAt} />
          <p dir="auto" className="truncate">
            {subject ?? lastMessage?.content}
          </p>
        </div>
      </Link>
    </li>
  );
}

function Heading({ title, isResolved, at }: { title: string | null; isResolved: boolean; at: string }): ReactNode {
  return (
    <div className="search-hit-heading">
      <bdi className="search-hit-title truncate">{title}</bdi>
      {isResolved && <Badge>{t("Resolved")}</Badge>}
      <span className="search-hit-time muted small">
        <Time at={at} />
      </span>
    </div>
  );
}

function highlighted({ snippet, highlights }: SearchResult): ReactNode[] {
  const marked = highlights.flatMap(([start, end], index) => [
    snippet.slice(highlights[index - 1]?.[1] ?? 0, start),
    <mark key={start}>{snippet.slice(start, end)}</mark>,
  ]);
  return [...marked, snippet.slice(highlights.at(-1)?.[1] ?? 0)];
}
