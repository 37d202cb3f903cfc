import { Lock, MessagesSquare } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import type { SearchResult } from "../../../protocol/search";
import { visitorName } from "../queue/visitor-name";
import { Avatar, Badge, Time } from "../ui";

export function Hit({ result }: { result: SearchResult }): ReactNode {
  const { conversationId, messageId, status, subject, visitor, senderRole, senderName } = result;
  const inTeam = status === "team";
  return (
    <li>
      <Link className="search-hit" href={`/${inTeam ? "chats" : "inbox"}/${conversationId}?message=${messageId}`}>
        <Avatar
          name={visitor?.name ?? undefined}
          seed={visitor?.id ?? conversationId}
          icon={inTeam ? MessagesSquare : undefined}
        />
        <div className="search-hit-text">
          <div className="search-hit-heading">
            <bdi className="search-hit-title truncate">{visitor ? visitorName(visitor) : subject}</bdi>
            {result.private && (
              <Badge tone="note" icon={Lock}>
                Note
              </Badge>
            )}
            {status === "closed" && <Badge>Resolved</Badge>}
            <span className="search-hit-time muted small">
              <Time at={result.createdAt} />
            </span>
          </div>
          <p dir="auto">
            {(inTeam || senderRole !== "visitor") && (
              <span className="muted">
                <bdi>{senderName}</bdi>:{" "}
              </span>
            )}
            {highlighted(result)}
          </p>
        </div>
      </Link>
    </li>
  );
}

function highlighted({ snippet, highlights }: SearchResult): ReactNode[] {
  const marked = highlights.flatMap(([start, end], index) => [
    snippet.slice(highlights[index - 1]?.[1] ?? 0, start),
    <mark key={start}>{snippet.slice(start, end)}</mark>,
  ]);
  return [...marked, snippet.slice(highlights.at(-1)?.[1] ?? 0)];
}
