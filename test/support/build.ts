import { execFileSync } from "node:child_process";

/** Command-line tests run the built package, as users do. */
export default function build() {
  execFileSync(process.execPath, ["scripts/build.js"], { stdio: "inherit" });
}
