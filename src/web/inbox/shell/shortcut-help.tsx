import { type ReactNode, useEffect } from "react";
import { t } from "../i18n";
import { observable, useObservable } from "../state";
import { Dialog, Kbd } from "../ui";
import { listenForShortcuts, shortcuts, useShortcut } from "./shortcuts";
import "./shortcut-help.css";

const open = observable(false);

export function showShortcuts(): void {
  open.set(true);
}

// The editor handles these itself.
const writing = [
  { keys: "enter", description: t("Send") },
  { keys: "shift+enter", description: t("New line") },
  { keys: "mod+enter", description: t("Send from a list or code block") },
  { keys: "/", description: t("Insert a canned reply") },
  { keys: "@", description: t("Mention a colleague, in a note or a team chat") },
  { keys: "mod+k", description: t("Add a link") },
  { keys: "escape", description: t("Leave the composer") },
].map((shortcut) => ({ ...shortcut, group: t("Writing") }));

/** Listens for every registered shortcut, and lists them on request. */
export function ShortcutHelp(): ReactNode {
  useEffect(listenForShortcuts, []);
  useShortcut("alt+h", t("Show keyboard shortcuts"), showShortcuts, { group: t("Everywhere") });
  return useObservable(open) && <ShortcutList />;
}

function ShortcutList(): ReactNode {
  const active = new Map(
    useObservable(shortcuts).flatMap(({ keys, ...rest }) => (keys ? [[keys, { keys, ...rest }] as const] : [])),
  );
  const groups = Map.groupBy([...active.values(), ...writing], ({ group }) => group);
  return (
    <Dialog
      title={t("Keyboard shortcuts")}
      description={t("Whatever you type goes to the open chat, so every shortcut has a modifier key.")}
      size="lg"
      onClose={() => open.set(false)}
    >
      <div className="shortcut-groups">
        {[...groups].map(([group, members]) => (
          <section key={group}>
            <h3>{group}</h3>
            <dl>
              {members.map(({ keys, description }) => (
                <div key={keys}>
                  <dt>{description}</dt>
                  <dd>
                    <Kbd keys={keys} />
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
