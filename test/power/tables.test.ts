import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { renderTables } from "../../scripts/power-tables.ts";
import { LN2, LOG_TABLE, STEP } from "../../src/power/tables.ts";

test("the committed tables are what the script writes", () => {
  expect(readFileSync(new URL("../../src/power/tables.ts", import.meta.url), "utf8")).toBe(renderTables());
});

// The facts that docs/pow-error-analysis.md takes from the tables. z and z/ln x are monotone within a row.
const rows = Array.from({ length: 513 }, (_, i) => ({
  r: LOG_TABLE[4 * i],
  ends: [Math.max(1, 1 + (i - 0.5) / 512), Math.min(2, 1 + (i + 0.5) / 512)],
}));

test("|z| ≤ 1.5·2^-10", () => {
  const largest = Math.max(...rows.flatMap(({ r, ends }) => ends.map((m) => Math.abs(m * r - 1))));
  expect(largest).toBeLessThanOrEqual(1.5 / 1024);
});

test("|z| ≤ 3.01·|ln x|", () => {
  const ratios = rows.flatMap(({ r, ends }) =>
    ends.flatMap((m) => [m, m / 2].filter((x) => x !== 1).map((x) => Math.abs((m * r - 1) / Math.log(x)))),
  );
  expect(Math.max(...ratios)).toBeLessThanOrEqual(3.01);
});

test("the table's part of ln x vanishes on both sides of 1", () => {
  expect([...LOG_TABLE.subarray(0, 4)]).toEqual([1, 0, 0, 0]);
  expect([...LOG_TABLE.subarray(4 * 512)]).toEqual([0.5, ...LN2]);
});

test("the first two parts of the step have 33 bits at most", () => {
  for (const scaled of [STEP[0] * Number(1n << 42n), STEP[1] * Number(1n << 75n)]) {
    expect(Math.abs(Number(BigInt(scaled)))).toBeLessThan(Number(1n << 33n));
  }
});
