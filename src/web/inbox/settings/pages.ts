import { Globe, KeyRound, LockKeyhole, type LucideIcon, UserRound, Users } from "lucide-react";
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
        href: "/settings/staff",
        label: "Staff",
        icon: Users,
        adminOnly: true,
        view: lazy(() => import("./staff/staff")),
      },
    ],
  },
  {
    title: "Server",
    pages: [],
  },
];
