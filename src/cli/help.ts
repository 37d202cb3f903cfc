import { type Command, flagName, variableName } from "./command";

export function overview(commands: Command[]): string {
  return [
    "Porch: a live support chat server in one executable.",
    "",
    "Usage: porch COMMAND [flags]",
    "",
    table(commands.map(({ name, argument, summary }) => [argument ? `${name} ${argument}` : name, summary])),
    "",
    "porch COMMAND --help lists a command's flags; porch --version prints the version.",
  ].join("\n");
}

export function commandHelp({ name, argument, summary, flags }: Command): string {
  const rows = Object.entries(flags).map(([key, flag]): [string, string] => {
    const fallback = flag.schema.safeParse(undefined).data;
    const help = flag.value && fallback !== undefined ? `${flag.help} (default: ${fallback})` : flag.help;
    return [flag.secret ? variableName(key) : `--${flagName(key)} ${flag.value ?? ""}`, help];
  });
  return [
    `${summary}.`,
    "",
    `Usage: porch ${name} ${argument ? `${argument} ` : ""}[flags]`,
    "",
    table(rows),
    "",
    "Every flag can be given as a variable instead: --data is PORCH_DATA, --public-url is PORCH_PUBLIC_URL.",
  ].join("\n");
}

function table(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join("\n");
}
