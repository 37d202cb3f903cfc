import { Command, Keyboard, LogOut, Monitor, Moon, Sun } from "lucide-react";
import type { ReactNode } from "react";
import { t } from "../i18n";
import { Avatar, Menu, MenuItem, MenuLabel, MenuSeparator } from "../ui";
import { showPalette } from "./palette";
import { showShortcuts } from "./shortcut-help";
import { useTheme } from "./theme";
import "./account-menu.css";

const themes = [
  { value: "system", label: t("System"), icon: Monitor },
  { value: "light", label: t("Light"), icon: Sun },
  { value: "dark", label: t("Dark"), icon: Moon },
] as const;

interface AccountMenuProps {
  user: { id: string; name: string; email: string };
  photoUrl?: string;
  status?: "online" | "away";
  onSignOut: () => void;
  /** More menu items, put first. */
  children?: ReactNode;
}

export function AccountMenu({ user, photoUrl, status, onSignOut, children }: AccountMenuProps): ReactNode {
  const [theme, chooseTheme] = useTheme();
  return (
    <Menu
      placement="top-start"
      trigger={(props) => (
        <button type="button" className="account-button" aria-label={t("Account")} {...props}>
          <Avatar name={user.name} seed={user.id} src={photoUrl} status={status} />
        </button>
      )}
    >
      <div className="account-identity">
        <bdi className="truncate">{user.name}</bdi>
        <span className="truncate muted small">{user.email}</span>
      </div>
      <MenuSeparator />
      {children}
      {children && <MenuSeparator />}
      <MenuLabel>{t("Theme")}</MenuLabel>
      {themes.map(({ value, label, icon }) => (
        <MenuItem key={value} icon={icon} checked={theme === value} onSelect={() => chooseTheme(value)}>
          {label}
        </MenuItem>
      ))}
      <MenuSeparator />
      <MenuItem icon={Command} shortcut="mod+p" onSelect={showPalette}>
        {t("Commands")}
      </MenuItem>
      <MenuItem icon={Keyboard} shortcut="alt+h" onSelect={showShortcuts}>
        {t("Keyboard shortcuts")}
      </MenuItem>
      <MenuItem icon={LogOut} onSelect={onSignOut}>
        {t("Sign out")}
      </MenuItem>
    </Menu>
  );
}
