import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { toy } from "../../properties/renorm/cases.ts";
import { renormStatements } from "../../properties/renorm/index.ts";
import { toolsetStatements } from "../../properties/toolset/index.ts";
import { fastTwoSum, sigma3, threeSum } from "../../src/expansion/arithmetic.ts";
import { pairModel } from "../../src/float/pair-model.ts";

const page = readFileSync(new URL("../../docs/errata.md", import.meta.url), "utf8");
const statements = new Map([...renormStatements, ...toolsetStatements].map((statement) => [statement.id, statement]));

const twice = (base, precision, x) => ({ format: { base, precision, eMin: 2 }, a: x, b: x });

/** The counterexamples that the page gives. */
const PUBLISHED = {
  "renorm/remark-3.5-as-printed": { format: toy(3), d: 1, terms: [16, 1] },
  "renorm/geometric-series-bound-as-printed": { format: toy(4), d: 2, terms: [128, 56, 13] },
  "renorm/lemma-4.2-as-printed": { format: toy(4), d: 2, terms: [512, 128, 0, -56, -13] },
  "renorm/theorem-4.3-as-printed": { format: toy(3), d: 1, terms: [64, 16, 1] },
  "toolset/mult-exact-exp-can-as-printed": twice(2, 2, { n: 1, e: 0 }),
  "toolset/fast-two-sum-radix-4": twice(4, 1, { n: 3, e: 0 }),
  "toolset/fast-two-sum-radix-10": twice(10, 2, { n: 99, e: -1 }),
};

function holds(id, input) {
  const statement = statements.get(id);
  const step = () => {};
  expect(statement.assume(input)).toBe(true);
  return statement.check(input, statement.facts(input, step), step).holds;
}

test("every refuted statement of the two expansion papers is on the page", () => {
  const refuted = [...statements.values()].filter((statement) => statement.expect === "refuted").map(({ id }) => id);
  expect(refuted.sort()).toEqual(Object.keys(PUBLISHED).sort());
  for (const id of refuted) expect(page).toContain(`\`${id}\``);
});

test.each(Object.entries(PUBLISHED))(
  "the page's counterexample refutes %s, and not its correction if it has one",
  (id, input) => {
    expect(holds(id, input)).toBe(false);
    if (id.endsWith("-as-printed")) expect(holds(id.replace("-as-printed", ""), input)).toBe(true);
  },
);

test("Fast2Sum gives the wrong pairs that the page quotes", () => {
  const wrong = ({ format, a, b }) => fastTwoSum(pairModel(format), a, b);
  expect(wrong(PUBLISHED["toolset/fast-two-sum-radix-4"])).toEqual([
    { n: 2, e: 1 },
    { n: -1, e: 0 },
  ]);
  expect(wrong(PUBLISHED["toolset/fast-two-sum-radix-10"])).toEqual([
    { n: 20, e: 0 },
    { n: -10, e: -2 },
  ]);
});

test("in radix 10, Σ3 cannot exit early even when a = 0", () => {
  const { format, a } = twice(10, 2, { n: 99, e: -1 });
  const model = pairModel(format);
  expect(threeSum(model, model.zero, a, a, fastTwoSum)).not.toEqual(threeSum(model, model.zero, a, a));
});

test("in radix 10, Σ3 needs its closing zero", () => {
  const format = { base: 10, precision: 3, eMin: 2 };
  const floats = [
    { n: -101, e: 1 },
    { n: 3, e: 0 },
    { n: 999, e: 0 },
  ];
  expect(sigma3(pairModel(format), floats)).toEqual([
    { n: -100, e: -1 },
    { n: 200, e: -2 },
  ]);
  expect(holds("toolset/fexp-add", { format, floats })).toBe(true);
});
