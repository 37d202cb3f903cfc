import {
  AtSign,
  BookOpen,
  Bot,
  Globe,
  KeyRound,
  LockKeyhole,
  type LucideIcon,
  Mail,
  MessageSquareText,
  ScrollText,
  Shapes,
  ShieldCheck,
  Sparkles,
  Tag,
  UserRound,
  Users,
  Webhook,
  Zap,
} from "lucide-react";
import { type ComponentType, lazy } from "react";

export interface SettingsPage {
  href: string;
  /** What may follow `href`, as a route pattern. */
  params?: string;
  label: string;
  icon: LucideIcon;
  adminOnly?: boolean;
  view: ComponentType<object>;
}

export const settingsGroups: { title: string; pages: SettingsPage[] }[] = [
  {
    title: "You",
    pages: [
      { href: "/settings/profile", label: "Profile", icon: UserRound, view: lazy(() => import("./account/profile")) },
      {
        href: "/settings/security",
        label: "Security",
        icon: LockKeyhole,
        view: lazy(() => import("./account/security")),
      },
      {
        href: "/settings/tokens",
        label: "Personal tokens",
        icon: KeyRound,
        view: lazy(() => import("./account/tokens")),
      },
    ],
  },
  {
    title: "Team",
    pages: [
      {
        href: "/settings/applications",
        params: "/:id?/:tab?",
        label: "Applications",
        icon: Globe,
        adminOnly: true,
        view: lazy(() => import("./applications/applications")),
      },
      {
        href: "/settings/mailboxes",
        params: "/:id?",
        label: "Mailboxes",
        icon: AtSign,
        adminOnly: true,
        view: lazy(() => import("./mailboxes/mailboxes-page")),
      },
      {
        href: "/settings/staff",
        label: "Staff",
        icon: Users,
        adminOnly: true,
        view: lazy(() => import("./staff/staff")),
      },
      {
        href: "/settings/teams",
        label: "Teams",
        icon: Shapes,
        adminOnly: true,
        view: lazy(() => import("./teams/teams-page")),
      },
      {
        href: "/settings/rules",
        label: "Rules",
        icon: Zap,
        adminOnly: true,
        view: lazy(() => import("./rules/rules-page")),
      },
      {
        href: "/settings/canned-replies",
        label: "Canned replies",
        icon: MessageSquareText,
        view: lazy(() => import("./canned-replies/canned-replies-page")),
      },
      {
        href: "/settings/articles",
        params: "/:id?",
        label: "Help articles",
        icon: BookOpen,
        view: lazy(() => import("../articles/articles-page")),
      },
      {
        href: "/settings/labels",
        label: "Labels",
        icon: Tag,
        adminOnly: true,
        view: lazy(() => import("./labels/labels-page")),
      },
    ],
  },
  {
    title: "Server",
    pages: [
      {
        href: "/settings/assistant",
        label: "Assistant",
        icon: Sparkles,
        adminOnly: true,
        view: lazy(() => import("./assistant/assistant-page")),
      },
      {
        href: "/settings/email",
        label: "Email",
        icon: Mail,
        adminOnly: true,
        view: lazy(() => import("./email/email-settings")),
      },
      {
        href: "/settings/webhooks",
        params: "/:id?",
        label: "Webhooks",
        icon: Webhook,
        adminOnly: true,
        view: lazy(() => import("./webhooks/webhook-settings")),
      },
      {
        href: "/settings/bots",
        label: "Bots",
        icon: Bot,
        adminOnly: true,
        view: lazy(() => import("./bots/bots-page")),
      },
      {
        href: "/settings/access",
        label: "Access",
        icon: ScrollText,
        adminOnly: true,
        view: lazy(() => import("./access/access-page")),
      },
      {
        href: "/settings/privacy",
        label: "Privacy",
        icon: ShieldCheck,
        adminOnly: true,
        view: lazy(() => import("./privacy/privacy-page")),
      },
    ],
  },
];
