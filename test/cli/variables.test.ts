import { expect, test } from "bun:test";
import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { variableName } from "../../src/cli/command";
import { serve } from "../../src/cli/commands/serve";
import { parseCommand } from "../../src/cli/parse";
import { porchFromSource } from "../support/executable";

const read = (env, args = []) => parseCommand(serve, args, env).flags;
const everyVariable = Object.keys(serve.flags).map(variableName);

test("quotes, spaces and a carriage return around a value are dropped", () => {
  const plain = {
    PORCH_PORT: "8080",
    PORCH_DATA: "/srv/my porch",
    PORCH_TRUST_PROXY: "True",
    PORCH_RATE_LIMITS: "OFF",
    PORCH_PUBLIC_URL: "https://chat.example.com",
    PORCH_SMTP_URL: "smtp://me:pa$$word@mail.example.com",
    PORCH_MAIL_FROM: "Shop <help@shop.example>",
    PORCH_AI_API_KEY: "sk-$a#b",
  };
  expect(read(plain)).toMatchObject({ port: 8080, data: "/srv/my porch", trustProxy: true, aiApiKey: "sk-$a#b" });
  for (const form of ['"_"', "'_'", "“_”", " _ \r", '\uFEFF"_"\r', '"_" # a comment']) {
    const dressed = Object.entries(plain).map(([name, value]) => [name, form.split("_").join(value)]);
    expect(read(Object.fromEntries(dressed))).toEqual(read(plain));
  }
});

test("quotes that are part of a value stay, and single quotes keep anything", () => {
  const mailFrom = '"Shop, Inc." <help@shop.example>';
  for (const written of [mailFrom, `'${mailFrom}'`, JSON.stringify(mailFrom)]) {
    expect(read({ PORCH_MAIL_FROM: written })).toMatchObject({ mailFrom });
  }
  expect(read({ PORCH_AI_API_KEY: "'$KEY # 1'" })).toMatchObject({ aiApiKey: "$KEY # 1" });
});

test("every variable counts as not set when it is empty", () => {
  for (const empty of ["", " ", "\r", '""', "''"]) {
    expect(read(Object.fromEntries(everyVariable.map((name) => [name, empty])))).toEqual(read({}));
  }
});

test("every variable is refused, by name, for what only a shell could make sense of", () => {
  for (const [value, cause] of [
    ["$OTHER", "no shell has expanded"],
    [`"\${OTHER}/more"`, "no shell has expanded"],
    ["$(cat secret)", "no shell has expanded"],
    ["value # a comment", "comment"],
    ['"value', "does not close"],
  ]) {
    for (const name of everyVariable) expect(() => read({ [name]: value })).toThrow(new RegExp(`^${name} .*${cause}`));
  }
  expect(() => read({ PORCH_DATA: "~ada/porch" })).toThrow("Write the path in full");
});

test("every path may start at the home folder", () => {
  const path = join(homedir(), "a porch");
  for (const home of ["~", "$HOME", `\${HOME}`]) {
    const names = ["PORCH_DATA", "PORCH_BACKUP_TO", "PORCH_TLS_CERT", "PORCH_TLS_KEY"];
    const flags = read(Object.fromEntries(names.map((name) => [name, `"${home}/a porch"`])));
    expect(flags).toMatchObject({ data: path, backupTo: path, tlsCert: path, tlsKey: path });
    expect(read({}, [`--data=${home}/a porch`])).toMatchObject({ data: path });
  }
});

test("data goes to the home folder, unless 0.1.0 has already put it in a folder named ~", async () => {
  await using porch = porchFromSource();
  const createIn = (data) =>
    porch.json(["org", "create", "--name", "Shop"], { env: { HOME: join(porch.cwd, "home"), PORCH_DATA: data } });

  await createIn("~/new");
  expect(existsSync(join(porch.cwd, "home/new/porch.db"))).toBe(true);
  expect(readdirSync(porch.cwd)).toEqual(["home"]);

  mkdirSync(join(porch.cwd, "~/old"), { recursive: true });
  await createIn("~/old");
  expect(existsSync(join(porch.cwd, "~/old/porch.db"))).toBe(true);
});
