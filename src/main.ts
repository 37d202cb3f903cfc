#!/usr/bin/env bun
import { runCommandLine } from "./cli/run";

// Libraries choose their fast builds by this. The executable has it compiled in.
Object.assign(process.env, { NODE_ENV: "production" });

runCommandLine(process.argv.slice(2)).then((exitCode) => process.exit(exitCode));
