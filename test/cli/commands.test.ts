import { expect, test } from "bun:test";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { version } from "../../package.json";
import { Client, staffWith, visitorOf } from "../support/client";
import { installPorch } from "../support/executable";

test("--version and --help answer without touching the data folder", async () => {
  await using porch = await installPorch();
  expect(await porch.run(["--version"])).toMatchObject({ stdout: `porch ${version}\n`, exitCode: 0 });
  const { stdout } = await porch.run(["--help"]);
  for (const command of ["serve", "app create", "user create", "token create", "org create"])
    expect(stdout).toContain(command);
  expect((await porch.run(["serve", "--help"])).stdout).toMatch(/--port PORT.*3000/);
  expect(existsSync(porch.dataDir)).toBe(false);
});

test("commands work while the server runs, in an organization of their own", async () => {
  await using porch = await installPorch();
  const outsider = await porch.createStaff({ email: "first@shop.example" });
  await porch.serve();

  const { organizationId } = await porch.json(["org", "create", "--name", "Zweite Firma"]);
  const env = { PORCH_ORG: organizationId, PORCH_ORIGIN: "https://a.example, https://b.example" };
  const app = await porch.json(["app", "create", "--name", "Läden"], { env });
  const user = ["--email", "Second@Shop.example", "--name", "担当者", "--role", "admin", "--password-stdin"];
  await porch.json(["user", "create", ...user], { env, stdin: "\uFEFFpass word ü\r\n" });
  const { token } = await porch.json(["token", "create", "--email", "second@shop.example"]);

  const { id } = await visitorOf(porch, { ...app, origin: "https://b.example" }).start();
  expect((await staffWith(porch, token).ok("GET", "/conversations")).conversations).toMatchObject([
    { id, organizationId },
  ]);
  expect((await outsider.ok("GET", "/conversations")).total).toBe(0);
  const signIn = { email: "second@shop.example", password: "pass word ü" };
  expect((await new Client(porch, {}).ok("POST", "/auth/sign-in", signIn)).user).toMatchObject({
    name: "担当者",
    role: "admin",
  });
});

test("commands started together on a new folder all succeed, in one organization", async () => {
  await using porch = await installPorch();
  const [staff, ...apps] = await Promise.all([
    porch.createStaff(),
    porch.createApp(),
    porch.createApp(),
    porch.createApp(),
  ]);
  await porch.serve();
  for (const app of apps) await visitorOf(porch, app).start();
  expect((await staff.ok("GET", "/conversations")).total).toBe(3);
});

test("a flag wins over its variable", async () => {
  await using porch = await installPorch();
  await porch.json(["org", "create", "--name", "A", "--data", "by-flag"], { env: { PORCH_DATA: "by-variable" } });
  expect(["by-flag", "by-variable"].map((folder) => existsSync(join(porch.cwd, folder)))).toEqual([true, false]);
});

test("a mistake is named, without a stack trace", async () => {
  await using porch = await installPorch();
  await porch.createStaff({ email: "taken@shop.example" });
  const user = (email) => ["user", "create", "--email", email, "--name", "N", "--password-stdin"];
  const cases = [
    [["dance"], 2, 'no command "dance"'],
    [["serve", "--host", ""], 2, "--host must not be empty"],
    [["serve", "--prot", "1"], 2, "--prot"],
    [["serve", "--port", "many"], 2, "--port must be a whole number from 0 to 65535"],
    [["serve"], 2, 'PORCH_RATE_LIMITS must be one of "on", "off"', { env: { PORCH_RATE_LIMITS: "maybe" } }],
    [["app", "create", "--name", "Shop"], 2, "--origin is required"],
    [["app", "create", "--name", "Shop", "--origin", "shop.example"], 1, "https://shop.example"],
    [
      ["app", "create", "--name", "Shop", "--origin", "https://a.example", "--org", crypto.randomUUID()],
      1,
      "no organization",
    ],
    [user("nobody"), 2, "--email must be an email address"],
    [user("new@shop.example"), 1, "at least 8 characters", { stdin: "short" }],
    [user("TAKEN@shop.example"), 1, "already has an account", { stdin: "long enough" }],
    [["token", "create", "--email", "nobody@shop.example"], 1, "no staff member"],
  ];
  for (const [args, exitCode, cause, options] of cases) {
    const result = await porch.run(args, options);
    expect(result).toEqual({ exitCode, stdout: "", stderr: expect.stringContaining(cause) });
    expect(result.stderr).not.toMatch(/^\s+at /m);
  }
});
