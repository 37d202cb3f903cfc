import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { Link, useLocation } from "wouter";
import "./side-nav.css";

export interface SideNavGroup {
  title: string;
  links: { href: string; label: string; icon: LucideIcon }[];
}

/** Groups of links for the list side of a SplitView. */
export function SideNav({ label, groups }: { label: string; groups: SideNavGroup[] }): ReactNode {
  const [location] = useLocation();
  return (
    <nav className="side-nav" aria-label={label}>
      {groups.map(({ title, links }) => (
        <div key={title}>
          <h2>{title}</h2>
          {links.map(({ href, label, icon: Icon }) => (
            <Link key={href} href={href} aria-current={`${location}/`.startsWith(`${href}/`) ? "page" : undefined}>
              <Icon aria-hidden />
              {label}
            </Link>
          ))}
        </div>
      ))}
    </nav>
  );
}
