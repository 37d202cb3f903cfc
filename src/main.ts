#!/usr/bin/env -S bun --no-env-file --config=/dev/null
// Those flags keep Bun from reading a .env, or running the preloads of a bunfig.toml, in the working folder.
import { runCommandLine } from "./cli/run";

// Libraries choose their fast builds by this. The executable has it compiled in.
Object.assign(process.env, { NODE_ENV: "production" });

// Whatever Porch writes is private to its user.
process.umask(0o077);

runCommandLine(process.argv.slice(2)).then((exitCode) => process.exit(exitCode));
