import { ChartColumn, Inbox, type LucideIcon, MessagesSquare, Search, Settings, UsersRound } from "lucide-react";
import { type ReactNode, Suspense, useEffect } from "react";
import { Link, useLocation } from "wouter";
import { t } from "../i18n";
import { Count, Loading, Logo } from "../ui";
import { ErrorBoundary } from "./error-boundary";
import { Palette } from "./palette";
import { routeTyping } from "./route-typing";
import { ShortcutHelp } from "./shortcut-help";
import { type Keys, useShortcut } from "./shortcuts";
import "./frame.css";

const places = [
  { href: "/inbox", label: t("Inbox"), icon: Inbox, keys: "alt+q" },
  { href: "/contacts", label: t("Contacts"), icon: UsersRound, keys: "alt+w" },
  { href: "/chats", label: t("Team chats"), icon: MessagesSquare, keys: "alt+c" },
  { href: "/search", label: t("Search"), icon: Search, keys: "alt+s" },
  { href: "/reports", label: t("Reports"), icon: ChartColumn, keys: "alt+p" },
  { href: "/settings", label: t("Settings"), icon: Settings, keys: "alt+o" },
] as const;

interface FrameProps {
  /** What waits in each place. */
  counts?: Partial<Record<(typeof places)[number]["href"], number>>;
  account?: ReactNode;
  /** Shown above every view, as for a lost connection. */
  banner?: ReactNode;
  children: ReactNode;
}

/** The navigation around every view: a rail on a wide screen, a bar at the bottom of a phone. */
export function Frame({ counts, account, banner, children }: FrameProps): ReactNode {
  const [location] = useLocation();
  useEffect(routeTyping, []);
  return (
    <div className="frame">
      <nav className="rail" aria-label={t("Main")}>
        <span className="rail-logo">
          <Logo size={36} />
        </span>
        {places.map((place) => (
          <Place key={place.href} {...place} count={counts?.[place.href] ?? 0} />
        ))}
        {account && <div className="rail-account">{account}</div>}
      </nav>
      <div className="frame-content">
        {banner}
        <main className="frame-view">
          <ErrorBoundary resetKey={location}>
            <Suspense fallback={<Loading />}>{children}</Suspense>
          </ErrorBoundary>
        </main>
      </div>
      <ShortcutHelp />
      <Palette />
    </div>
  );
}

interface PlaceProps {
  href: string;
  label: string;
  icon: LucideIcon;
  keys: Keys;
  count: number;
}

function Place({ href, label, icon: Icon, keys, count }: PlaceProps): ReactNode {
  const [location, navigate] = useLocation();
  useShortcut(keys, t("Go to {label}", { label }), () => navigate(href), { group: t("Everywhere") });
  return (
    <Link href={href} className="rail-place" aria-current={`${location}/`.startsWith(`${href}/`) ? "page" : undefined}>
      <Icon aria-hidden />
      {label}
      <Count value={count} />
    </Link>
  );
}
