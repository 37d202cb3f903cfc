import { Star } from "lucide-react";
import type { ReactNode } from "react";
import { t } from "../i18n";
import "./stars.css";

export function Stars({ score }: { score: number }): ReactNode {
  return (
    <span className="stars" role="img" aria-label={t("{score} out of 5", { score })}>
      {[1, 2, 3, 4, 5].map((star) => (
        <Star key={star} aria-hidden data-lit={star <= score || undefined} />
      ))}
    </span>
  );
}
