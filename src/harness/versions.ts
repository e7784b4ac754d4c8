import { createRequire } from "node:module";
import { __version as fastCheck } from "fast-check";
import { mpfrVersion } from "../../oracles/mpfr.ts";

/** What decides the cases and the verdicts of a seed. */
export function versions(): Record<string, string> {
  const { version } = createRequire(import.meta.url)("ulpcheck/package.json") as { version: string };
  return { ulpcheck: version, node: process.versions.node, mpfr: mpfrVersion(), "fast-check": fastCheck };
}
