#!/usr/bin/env bun
import { runCommandLine } from "./cli/run";

// Libraries choose their fast builds by this. The executable has it compiled in.
Object.assign(process.env, { NODE_ENV: "production" });

// Whatever Porch writes is private to its user.
process.umask(0o077);

runCommandLine(process.argv.slice(2)).then((exitCode) => process.exit(exitCode));
