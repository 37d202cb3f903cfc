import type { ReactNode } from "react";
import { Logo } from "../ui";
import "./doorstep.css";

interface DoorstepProps {
  title: string;
  description?: ReactNode;
  wide?: boolean;
  footer?: ReactNode;
  children?: ReactNode;
}

/** The layout of views outside the frame: signing in, first run, an invitation. */
export function Doorstep({ title, description, wide, footer, children }: DoorstepProps): ReactNode {
  return (
    <main className="doorstep" data-wide={wide || undefined}>
      <header>
        <Logo size={48} />
        <h1>{title}</h1>
        {description && <p className="muted">{description}</p>}
      </header>
      {children && <div className="doorstep-card stack">{children}</div>}
      {footer && <footer className="muted small">{footer}</footer>}
    </main>
  );
}
