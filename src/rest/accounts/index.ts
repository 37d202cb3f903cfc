import type { Mail } from "../../core/notifications/mail";
import type { Route } from "../../http/route";
import { applicationRoutes } from "./applications";
import { authRoutes } from "./auth";
import { meRoutes } from "./me";
import { staffRoutes } from "./staff";
import { twoFactorRoutes } from "./two-factor";

export function accountRoutes(mail: Mail): Route[] {
  return [...authRoutes(mail), ...meRoutes, ...twoFactorRoutes, ...staffRoutes(mail), ...applicationRoutes];
}
