import type { KeyboardEvent, ReactNode } from "react";
import { useId, useState } from "react";
import { useLocation } from "wouter";
import { t } from "../i18n";
import { observable, useObservable } from "../state";
import { Dialog, Kbd, matchKey, TextInput } from "../ui";
import type { Shortcut } from "./shortcuts";
import { shortcuts, useShortcut } from "./shortcuts";
import "./palette.css";

const SHOWN = 12;
const isOpen = observable(false);

export function showPalette(): void {
  isOpen.set(true);
}

/** Finds any shortcut or command of what is on screen by typing. */
export function Palette(): ReactNode {
  useShortcut("mod+p", t("Commands"), showPalette, { group: t("Everywhere") });
  return useObservable(isOpen) && <PaletteDialog />;
}

function PaletteDialog(): ReactNode {
  const [, navigate] = useLocation();
  const [typed, setTyped] = useState("");
  const [active, setActive] = useState(0);
  const id = useId();
  const words = matchKey(typed).split(/\s+/);
  const query = typed.trim();
  const search = {
    description: t("Search for “{query}”", { query }),
    group: t("Everywhere"),
    repeats: false,
    run: () => navigate(`/search?${new URLSearchParams({ q: query })}`),
  };
  const fitting = useObservable(shortcuts).filter(
    ({ description, keys }) => keys !== "mod+p" && words.every((word) => matchKey(description).includes(word)),
  );
  // Those with keys come first. What was mounted last leads both kinds, since that is the open conversation.
  const distinct = new Map(fitting.map((each) => [each.group + each.description, each]));
  const best = Map.groupBy([...distinct.values()].reverse(), ({ keys }) => keys !== undefined);
  const groups = [...new Set(fitting.map(({ group }) => group).reverse())];
  const byGroup = (a: Shortcut, b: Shortcut): number => groups.indexOf(a.group) - groups.indexOf(b.group);
  const found: Shortcut[] = [
    ...[...(best.get(true) ?? []), ...(best.get(false) ?? []).toReversed().sort(byGroup)].slice(0, SHOWN),
    ...(query ? [search] : []),
  ];

  function choose(command: Shortcut | undefined): void {
    isOpen.set(false);
    // Once the dialog has gone, so that the command can take the focus.
    if (command) setTimeout(command.run);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: found.length - 1 }[event.key];
    if (event.nativeEvent.isComposing || (step === undefined && event.key !== "Enter")) return;
    event.preventDefault();
    if (step === undefined) choose(found[active]);
    else setActive((active + step) % found.length);
  }

  return (
    <Dialog title={t("Commands")} onClose={() => isOpen.set(false)}>
      <TextInput
        autoFocus
        role="combobox"
        aria-label={t("Command")}
        aria-expanded
        aria-controls={id}
        aria-activedescendant={`${id}-${active}`}
        placeholder={t("Type a command, or what to search for")}
        autoComplete="off"
        value={typed}
        onChange={({ target }) => {
          setTyped(target.value);
          setActive(0);
        }}
        onKeyDown={onKeyDown}
      />
      <div id={id} className="palette" role="listbox" aria-label={t("Commands")}>
        {found.map((command, index) => (
          <button
            key={command.group + command.description}
            id={`${id}-${index}`}
            type="button"
            role="option"
            tabIndex={-1}
            aria-selected={index === active}
            onClick={() => choose(command)}
          >
            <bdi className="truncate">{command.description}</bdi>
            {command.keys && <Kbd keys={command.keys} />}
          </button>
        ))}
      </div>
    </Dialog>
  );
}
