import type { ReactNode } from "react";
import { tx } from "../i18n";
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
            {describe(
              <bdi>{(first.senderRole === "visitor" && visitorName) || first.userName}</bdi>,
              typists.length - 1,
              first.private,
            )}
          </span>
        </>
      )}
    </div>
  );
}

function describe(name: ReactNode, others: number, isNote = false): ReactNode {
  if (others > 0) return tx("{name} and {others} more are typing", { name, others });
  return isNote ? tx("{name} is writing a note", { name }) : tx("{name} is typing", { name });
}
