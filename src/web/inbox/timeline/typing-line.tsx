import type { ReactNode } from "react";
import { useTypists } from "./typing";
import "./typing-line.css";

export function TypingLine({
  conversationId,
  visitorName,
}: {
  conversationId: string;
  visitorName?: string;
}): ReactNode {
  const typists = useTypists(conversationId);
  const [first] = typists;
  return (
    <div className="typing-line" role="status">
      {first && (
        <>
          <span className="typing-dots" aria-hidden>
            <i />
            <i />
            <i />
          </span>
          <span className="truncate">
            <bdi>{(first.senderRole === "visitor" && visitorName) || first.userName}</bdi>
            {typists.length > 1 && ` and ${typists.length - 1} more are typing`}
            {typists.length === 1 && (first.private ? " is writing a note" : " is typing")}
          </span>
        </>
      )}
    </div>
  );
}
