import { open as ar } from "../locales/ar.json";
import { open as de } from "../locales/de.json";
import { open as en } from "../locales/en.json";
import { open as es } from "../locales/es.json";
import { open as fr } from "../locales/fr.json";
import { open as ja } from "../locales/ja.json";
import { open as pt } from "../locales/pt.json";

/** The one phrase that a page view needs is smaller in all languages than one language's file. */
export function launcherLabel(tag: string): string {
  const labels: Record<string, string> = { ar, de, es, fr, ja, pt };
  return labels[/^([a-z]{2})(?![a-z])/.exec(tag.toLowerCase())?.[1] ?? ""] ?? en;
}
