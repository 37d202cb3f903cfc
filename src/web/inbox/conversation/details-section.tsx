import "./details.css";
import type { ReactNode } from "react";

interface DetailsSectionProps {
  title: string;
  action?: ReactNode;
  children: ReactNode;
}

export function DetailsSection({ title, action, children }: DetailsSectionProps): ReactNode {
  return (
    <section className="details-section">
      <div className="details-heading">
        <h3>{title}</h3>
        {action}
      </div>
      {children}
    </section>
  );
}

/** One row of a `<dl>`. */
export function Fact({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <>
      <dt dir="auto">{name}</dt>
      <dd dir="auto">{children}</dd>
    </>
  );
}
