type Attributes = Record<string, string | undefined>;

/** Counts the items of an `<ol>` as a browser does. The server's import and the composer's paste share it. */
export class ListCounter {
  /** Whether any marker so far differs from 1, 2, 3. */
  isUnusual = false;
  private number: number;
  private position = 0;
  private readonly step: number;

  constructor(
    private readonly list: Attributes,
    items: number,
  ) {
    this.step = "reversed" in list ? -1 : 1;
    this.number = integer(list.start) ?? (this.step < 0 ? items : 1);
  }

  /** The marker of the next item, such as `7.` or `iv.`. */
  next(item: Attributes): string {
    const number = integer(item.value) ?? this.number;
    this.number = number + this.step;
    const marker = `${numeral(number, typeOf(item) ?? typeOf(this.list) ?? "1")}.`;
    this.position++;
    this.isUnusual ||= marker !== `${this.position}.`;
    return marker;
  }
}

function integer(value = ""): number | undefined {
  return /^\s*-?\d{1,9}\s*$/.test(value) ? Number(value) : undefined;
}

/** As the `type` attribute spells it. */
function typeOf({ type, style = "" }: Attributes): string | undefined {
  const [, letterCase, kind] = /list-style(?:-type)?:\s*(lower|upper)-(alpha|latin|roman)/.exec(style) ?? [];
  if (!kind) return type;
  const letter = kind === "roman" ? "i" : "a";
  return letterCase === "upper" ? letter.toUpperCase() : letter;
}

function numeral(number: number, type: string): string {
  if (!/^[ai]$/i.test(type) || number < 1 || number > 3999) return String(number);
  const lower = /a/i.test(type) ? letters(number) : roman(number);
  return /[AI]/.test(type) ? lower.toUpperCase() : lower;
}

function letters(number: number): string {
  return number === 0 ? "" : letters(Math.floor((number - 1) / 26)) + String.fromCharCode(97 + ((number - 1) % 26));
}

const ROMAN = { m: 1000, cm: 900, d: 500, cd: 400, c: 100, xc: 90, l: 50, xl: 40, x: 10, ix: 9, v: 5, iv: 4, i: 1 };

function roman(number: number): string {
  const [numeral, value] = Object.entries(ROMAN).find(([, each]) => each <= number) ?? [];
  return value ? numeral + roman(number - value) : "";
}
