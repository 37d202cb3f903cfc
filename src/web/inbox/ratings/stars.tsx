import { Star } from "lucide-react";
import type { ReactNode } from "react";
import "./stars.css";

export function Stars({ score }: { score: number }): ReactNode {
  return (
    <span className="stars" role="img" aria-label={`${score} out of 5`}>
      {[1, 2, 3, 4, 5].map((star) => (
        <Star key={star} aria-hidden data-lit={star <= score || undefined} />
      ))}
    </span>
  );
}
