import type { ReactNode } from "react";
import { Logo } from "../ui";
import "./signed-out-layout.css";

interface SignedOutLayoutProps {
  title: string;
  description?: ReactNode;
  wide?: boolean;
  footer?: ReactNode;
  children?: ReactNode;
}

/** The layout of views outside the frame: signing in, first run, an invitation. */
export function SignedOutLayout({ title, description, wide, footer, children }: SignedOutLayoutProps): ReactNode {
  return (
    <main className="signed-out-layout" data-wide={wide || undefined}>
      <header>
        <Logo size={48} />
        <h1>{title}</h1>
        {description && <p className="muted">{description}</p>}
      </header>
      {children && <div className="signed-out-layout-card stack">{children}</div>}
      {footer && <footer className="muted small">{footer}</footer>}
    </main>
  );
}
