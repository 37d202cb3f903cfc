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
import { t } from "../i18n";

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
    title: t("You"),
    pages: [
      {
        href: "/settings/profile",
        label: t("Profile"),
        icon: UserRound,
        view: lazy(() => import("./account/profile")),
      },
      {
        href: "/settings/security",
        label: t("Security"),
        icon: LockKeyhole,
        view: lazy(() => import("./account/security")),
      },
      {
        href: "/settings/tokens",
        label: t("Personal tokens"),
        icon: KeyRound,
        view: lazy(() => import("./account/tokens")),
      },
    ],
  },
  {
    title: t("Team"),
    pages: [
      {
        href: "/settings/applications",
        params: "/:id?/:tab?",
        label: t("Applications"),
        icon: Globe,
        adminOnly: true,
        view: lazy(() => import("./applications/applications")),
      },
      {
        href: "/settings/mailboxes",
        params: "/:id?",
        label: t("Mailboxes"),
        icon: AtSign,
        adminOnly: true,
        view: lazy(() => import("./mailboxes/mailboxes-page")),
      },
      {
        href: "/settings/staff",
        label: t("Staff"),
        icon: Users,
        adminOnly: true,
        view: lazy(() => import("./staff/staff")),
      },
      {
        href: "/settings/teams",
        label: t("Teams"),
        icon: Shapes,
        adminOnly: true,
        view: lazy(() => import("./teams/teams-page")),
      },
      {
        href: "/settings/rules",
        label: t("Rules"),
        icon: Zap,
        adminOnly: true,
        view: lazy(() => import("./rules/rules-page")),
      },
      {
        href: "/settings/canned-replies",
        label: t("Canned replies"),
        icon: MessageSquareText,
        view: lazy(() => import("./canned-replies/canned-replies-page")),
      },
      {
        href: "/settings/articles",
        params: "/:id?",
        label: t("Help articles"),
        icon: BookOpen,
        view: lazy(() => import("../articles/articles-page")),
      },
      {
        href: "/settings/labels",
        label: t("Labels"),
        icon: Tag,
        adminOnly: true,
        view: lazy(() => import("./labels/labels-page")),
      },
    ],
  },
  {
    title: t("Server"),
    pages: [
      {
        href: "/settings/assistant",
        label: t("Assistant"),
        icon: Sparkles,
        adminOnly: true,
        view: lazy(() => import("./assistant/assistant-page")),
      },
      {
        href: "/settings/email",
        label: t("Email"),
        icon: Mail,
        adminOnly: true,
        view: lazy(() => import("./email/email-settings")),
      },
      {
        href: "/settings/webhooks",
        params: "/:id?",
        label: t("Webhooks"),
        icon: Webhook,
        adminOnly: true,
        view: lazy(() => import("./webhooks/webhook-settings")),
      },
      {
        href: "/settings/bots",
        label: t("Bots"),
        icon: Bot,
        adminOnly: true,
        view: lazy(() => import("./bots/bots-page")),
      },
      {
        href: "/settings/access",
        label: t("Access"),
        icon: ScrollText,
        adminOnly: true,
        view: lazy(() => import("./access/access-page")),
      },
      {
        href: "/settings/privacy",
        label: t("Privacy"),
        icon: ShieldCheck,
        adminOnly: true,
        view: lazy(() => import("./privacy/privacy-page")),
      },
    ],
  },
];
