import { Parser } from "htmlparser2";

const MAX_DEPTH = 200;

/**
 * htmlparser2 takes time for every open element at every tag. This parser closes an element at once when too many
 * are open, so the text within it is still read.
 */
export class ShallowParser extends Parser {
  private isFlattening = false;

  constructor(
    handler: ConstructorParameters<typeof Parser>[0],
    private readonly depth: () => number,
  ) {
    super(handler);
  }

  override onopentagname(start: number, end: number): void {
    this.isFlattening = this.depth() >= MAX_DEPTH;
    super.onopentagname(start, end);
  }

  override onclosetag(start: number, end: number): void {
    this.isFlattening = false;
    super.onclosetag(start, end);
  }

  protected override isVoidElement(name: string): boolean {
    // These two hold no elements, so they add only one level, and their code must not be read as text.
    return (this.isFlattening && name !== "script" && name !== "style") || super.isVoidElement(name);
  }
}
