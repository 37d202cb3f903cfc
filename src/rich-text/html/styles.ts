import { BOLD, CODE, ITALIC, STRIKETHROUGH, UNDERLINE } from "../formats";

/** The format bits that some CSS turns on and off. */
interface Effect {
  on: number;
  off: number;
}

const TAG_FORMATS = new Map([
  ...["b", "strong"].map((tag) => [tag, BOLD] as const),
  ...["i", "em"].map((tag) => [tag, ITALIC] as const),
  ...["s", "del", "strike"].map((tag) => [tag, STRIKETHROUGH] as const),
  ...["u", "ins"].map((tag) => [tag, UNDERLINE] as const),
  ...["code", "kbd", "samp", "tt"].map((tag) => [tag, CODE] as const),
]);

/** Works out an element's text format from its tag, its classes and its `style`. */
export class Styles {
  readonly #classes = new Map<string, Effect>();

  /** Learns the rules for single classes, which is how a document exported from Google Docs is formatted. */
  addSheet(css: string): void {
    for (const rule of css.split("}")) {
      const [selector = "", declarations = ""] = rule.split("{");
      const name = /^(?:span|p)?\.([\w-]+)$/.exec(selector.trim())?.[1];
      if (name) this.#classes.set(name, effectOf(declarations));
    }
  }

  formatOf(tag: string, attributes: Record<string, string>, inherited: number, inLink: boolean): number {
    const classes = (attributes.class ?? "").split(/\s+/).flatMap((name) => this.#classes.get(name) ?? []);
    // Editors underline links by style, which is not the writer's choice.
    const ignored = inLink ? UNDERLINE : 0;
    return [...classes, effectOf(attributes.style ?? "")].reduce(
      (format, { on, off }) => (format & ~off) | (on & ~ignored),
      inherited | (TAG_FORMATS.get(tag) ?? 0),
    );
  }
}

function effectOf(declarations: string): Effect {
  const effect = { on: 0, off: 0 };
  for (const declaration of declarations.toLowerCase().split(";")) {
    const [property, value = ""] = declaration.split(":").map((part) => part.trim());
    if (/^(?:inherit|unset)/.test(value)) continue;
    if (property === "font-weight") {
      effect[value.startsWith("bold") || Number.parseInt(value, 10) >= 600 ? "on" : "off"] |= BOLD;
    } else if (property === "font-style") {
      effect[/^(?:italic|oblique)/.test(value) ? "on" : "off"] |= ITALIC;
    } else if (property === "text-decoration" || property === "text-decoration-line") {
      if (value.includes("underline")) effect.on |= UNDERLINE;
      if (value.includes("line-through")) effect.on |= STRIKETHROUGH;
    }
  }
  return effect;
}
