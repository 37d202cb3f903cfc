import type { ReactNode } from "react";
import { Link } from "wouter";
import type { Report } from "../../../protocol/reports";
import { t } from "../i18n";
import { Stars } from "../ratings/stars";
import { Section, Time } from "../ui";
import "./comments.css";

export function Comments({ comments }: Pick<Report, "comments">): ReactNode {
  if (comments.length === 0) return null;
  return (
    <Section title={t("Latest comments")}>
      <div className="comments">
        {comments.map(({ conversationId, score, comment, createdAt }) => (
          <Link key={conversationId} href={`/inbox/${conversationId}`} className="card">
            <span className="cluster muted small">
              <Stars score={score} />
              <Time at={createdAt} />
            </span>
            <p dir="auto">{comment}</p>
          </Link>
        ))}
      </div>
    </Section>
  );
}
