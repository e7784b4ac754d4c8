import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseDouble } from "../../src/float/hex.ts";

/** The folder of other projects' test vectors, which are not part of this one. */
export const VECTORS = process.env.ULPCHECK_VECTORS || undefined;

/** A file's lines, without comments and blank lines. */
export function linesOf(name: string): string[] {
  return readFileSync(join(VECTORS ?? ".", name), "utf8")
    .split("\n")
    .map((line) => line.replace(/#.*/, "").trim())
    .filter((line) => line !== "");
}

/** The inputs of CORE-MATH's worst cases. */
export function coreMathCases(): { x: number; y: number }[] {
  return linesOf("core-math-pow.wc").map((line) => {
    const [x, y, ...rest] = line.split(",").map((field) => parseDouble(field.trim()));
    if (x === undefined || y === undefined || rest.length > 0) throw new SyntaxError(`not a pair of doubles: ${line}`);
    return { x, y };
  });
}
