import { ArrowLeft } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import "./page.css";

interface Heading {
  title: ReactNode;
  description?: ReactNode;
  actions?: ReactNode;
  children?: ReactNode;
}

interface PageProps extends Heading {
  /** A link up to the list that this page belongs to. */
  back?: { href: string; label: string; phoneOnly?: boolean };
  wide?: boolean;
}

/** A scrolling column of sections under a title. */
export function Page({ title, description, actions, back, wide, children }: PageProps): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a page with nothing to focus must still scroll by keyboard
    <div className="page" tabIndex={0}>
      <div className="page-column" data-wide={wide || undefined}>
        {back && (
          <Link href={back.href} className="page-back" data-phone-only={back.phoneOnly || undefined}>
            <ArrowLeft aria-hidden />
            {back.label}
          </Link>
        )}
        <header className="page-heading">
          <div>
            <h1 dir="auto">{title}</h1>
            {description && <p>{description}</p>}
          </div>
          {actions && <div className="cluster">{actions}</div>}
        </header>
        {children}
      </div>
    </div>
  );
}

export function Section({ title, description, actions, children }: Heading): ReactNode {
  return (
    <section className="page-section">
      <header className="page-heading">
        <div>
          <h2>{title}</h2>
          {description && <p>{description}</p>}
        </div>
        {actions && <div className="cluster">{actions}</div>}
      </header>
      {children}
    </section>
  );
}

export function Card({ children }: { children: ReactNode }): ReactNode {
  return <div className="card stack">{children}</div>;
}
