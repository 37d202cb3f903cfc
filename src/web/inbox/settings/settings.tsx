import { Lock } from "lucide-react";
import { type ReactNode, Suspense } from "react";
import { Redirect, Route, Switch, useRoute } from "wouter";
import { useMe } from "../api";
import { t } from "../i18n";
import { NotFound, PaneHeader, SideNav, SplitView, usePhone } from "../shell";
import { EmptyState, Loading } from "../ui";
import { type SettingsPage, settingsGroups } from "./pages";
import "./settings.css";

export default function Settings(): ReactNode {
  const me = useMe();
  const phone = usePhone();
  const [atList] = useRoute("/settings");
  const mayOpen = (page: SettingsPage): boolean => !page.adminOnly || me.role === "admin";
  const groups = settingsGroups
    .map(({ title, pages }) => ({ title, links: pages.filter(mayOpen) }))
    .filter(({ links }) => links.length > 0);

  const list = (
    <>
      <PaneHeader title={t("Settings")} level={atList ? 1 : 2} />
      <SideNav label={t("Settings")} groups={groups} />
    </>
  );
  return (
    <SplitView list={list} showDetail={!atList} narrow>
      <Suspense fallback={<Loading />}>
        <Switch>
          <Route path="/settings">{!phone && <Redirect to="/settings/profile" replace />}</Route>
          {settingsGroups.flatMap(({ pages }) =>
            pages.map((page) => (
              <Route
                key={page.href}
                path={page.href + (page.params ?? "")}
                component={mayOpen(page) ? page.view : AdminsOnly}
              />
            )),
          )}
          <Route component={NotFound} />
        </Switch>
      </Suspense>
    </SplitView>
  );
}

function AdminsOnly(): ReactNode {
  return (
    <EmptyState icon={Lock} title={t("Only admins can open this page")}>
      {t("Ask an admin to make the change, or to make you one.")}
    </EmptyState>
  );
}
