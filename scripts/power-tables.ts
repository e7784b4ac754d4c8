// Writes src/power/tables.ts from MPFR's values: npx tsx scripts/power-tables.ts
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { atPrecision, binary64, type Fraction, fraction, roundFraction } from "../oracles/index.ts";
import { roundToInteger } from "../oracles/round-bigint.ts";

const ROWS = 512;
const LOG_TERMS = 11;
const EXP_TERMS = 9;

function mpfrValue(name: "log" | "exp2", argument: number): Fraction {
  const result = atPrecision(name, [argument], 320);
  if (result === undefined) throw new RangeError(`${name}(${argument}) is not finite`);
  return result.value;
}

/** `value` as a sum of doubles, each the nearest to what is left: a multiple of 2^−grid, or any double. */
function split(value: Fraction, grids: readonly (number | "double")[]): number[] {
  let rest = value;
  return grids.map((grid) => {
    const unit = fraction.of(1n, 1n << BigInt(grid === "double" ? 0 : grid));
    const part =
      grid === "double"
        ? roundFraction(rest, binary64)
        : fraction.multiply(fraction.of(roundToInteger(fraction.divide(rest, unit), "nearest-even")), unit);
    rest = fraction.subtract(rest, part);
    const double = Number(part.n) / Number(part.d);
    if (!fraction.equal(fraction.fromDouble(double), part)) throw new RangeError("a part is not a double");
    return double;
  });
}

const doubleWord = (value: Fraction): number[] => split(value, ["double", "double"]);
const logParts = (value: Fraction): number[] => split(value, [42, 85, "double"]);
const range = (length: number): number[] => Array.from({ length }, (_, index) => index);
const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));

function logRow(i: number): number[] {
  const [r = 1] = split(fraction.of(ROWS, ROWS + i), [10]);
  return [r, ...logParts(fraction.negate(mpfrValue("log", r)))];
}

const triple = (name: string, comment: string, parts: number[]): string =>
  `/** ${comment} */\nexport const ${name} = [${parts.join(", ")}] as const;\n`;

const table = (name: string, comment: string, rows: number[][]): string =>
  `/** ${comment} */\n// biome-ignore format: a table\nexport const ${name} = new Float64Array([\n${rows
    .map((row) => `  ${row.join(", ")},\n`)
    .join("")}]);\n`;

export function renderTables(): string {
  const ln2 = mpfrValue("log", 2);
  return [
    "// Written by scripts/power-tables.ts. Do not edit.\n" +
      "// biome-ignore-all lint/suspicious/noApproximativeNumericConstant: the parts of a constant are not the constant\n",
    triple("LN2", "ln 2 as multiples of 2^−42 and 2^−85, and a double.", logParts(ln2)),
    triple(
      "STEP",
      "(ln 2)/512 as multiples of 2^−42 and 2^−75, and a double.",
      split(fraction.divide(ln2, fraction.of(ROWS)), [42, 75, "double"]),
    ),
    table(
      "LOG_SERIES",
      "The Taylor coefficients of ln(1 + z)/z as double-words, from degree 0.",
      range(LOG_TERMS).map((n) => doubleWord(fraction.of(n % 2 === 0 ? 1 : -1, n + 1))),
    ),
    table(
      "EXP_SERIES",
      "The Taylor coefficients of e^v as double-words, from degree 0.",
      range(EXP_TERMS).map((n) => doubleWord(fraction.of(1, factorial(n)))),
    ),
    table(
      "LOG_TABLE",
      "Row i ≤ 512: r, the multiple of 2^−10 nearest to 1/(1 + i/512), then −ln r in three parts like LN2.",
      range(ROWS + 1).map(logRow),
    ),
    table(
      "EXP_TABLE",
      "Row j < 512: 2^(j/512) as a double-word.",
      range(ROWS).map((j) => doubleWord(mpfrValue("exp2", j / ROWS))),
    ),
  ].join("\n");
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(new URL("../src/power/tables.ts", import.meta.url), renderTables());
}
