import { join } from "node:path";
import { buildExecutable } from "./executable";

const name = process.platform === "win32" ? "porch.exe" : "porch";
const outfile = join(import.meta.dir, "../../dist", name);

await buildExecutable({ outfile });
console.log(`Built dist/${name} (${(Bun.file(outfile).size / 2 ** 20).toFixed(1)} MiB)`);
