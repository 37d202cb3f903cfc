import { observable, readStored, useObservable, writeStored } from "../state";

export type Theme = "system" | "light" | "dark";

const theme = observable<Theme>("system");

/** Applies the stored choice now, and again when another tab changes it. */
export function followTheme(): void {
  const load = (): void => {
    const stored = readStored("theme");
    apply(stored === "light" || stored === "dark" ? stored : "system");
  };
  load();
  addEventListener("storage", load);
}

export function useTheme(): [Theme, (choice: Theme) => void] {
  return [useObservable(theme), choose];
}

function choose(choice: Theme): void {
  writeStored("theme", choice === "system" ? null : choice);
  apply(choice);
}

function apply(choice: Theme): void {
  document.documentElement.dataset.theme = choice;
  theme.set(choice);
}
