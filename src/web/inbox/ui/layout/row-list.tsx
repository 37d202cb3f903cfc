import { ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import "./row-list.css";

export function RowList({ label, children }: { label?: string; children: ReactNode }): ReactNode {
  return (
    <ul className="row-list" aria-label={label}>
      {children}
    </ul>
  );
}

interface RowProps {
  title: ReactNode;
  description?: ReactNode;
  leading?: ReactNode;
  /** Makes the whole row a link to this view. */
  href?: string;
  /** Badges and buttons at the row's end. */
  children?: ReactNode;
}

export function Row({ title, description, leading, href, children }: RowProps): ReactNode {
  return (
    <li className="row">
      {leading}
      <div className="row-text">
        <div className="row-title">{href ? <Link href={href}>{title}</Link> : title}</div>
        {description && <div className="muted small">{description}</div>}
      </div>
      {children && <div className="row-end cluster">{children}</div>}
      {href && <ChevronRight className="muted" aria-hidden />}
    </li>
  );
}
