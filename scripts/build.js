// Compiles into a clean dist/, so that a file that left the source is not shipped.
import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const manifest = createRequire(import.meta.url).resolve("typescript/package.json");
const tsc = join(dirname(manifest), "bin", "tsc");

rmSync("dist", { recursive: true, force: true });
try {
  execFileSync(process.execPath, [tsc, "-p", "tsconfig.build.json"], { stdio: "inherit" });
} catch {
  process.exitCode = 1;
}
if (existsSync("dist/bin/ulpcheck.js")) chmodSync("dist/bin/ulpcheck.js", 0o755);
