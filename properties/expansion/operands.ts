// Pairs of arrays for the statements about addition, multiplication and division.
import type { Draw } from "../../src/generators/draw.ts";
import { drawAnyTerms, type ExpansionOptions } from "../../src/generators/expansions.ts";

export interface Operands {
  readonly a: number[];
  readonly b: number[];
}

type Exponents = NonNullable<ExpansionOptions["exponents"]>;

const WHOLE_RANGE: Exponents = [-1074, 1023];
/** Products and quotients of these stay in range. */
const MIDDLE: Exponents = [-480, 480];

/** Terms from anywhere, and often so large that a sum of some of them overflows. */
export function drawSummands(draw: Draw): number[] {
  const huge = draw.boolean(0.15) ? draw.list(1, 3, () => draw.pick([1, -1]) * Number.MAX_VALUE) : [];
  return [...huge, ...drawAnyTerms(draw, { exponents: WHOLE_RANGE })];
}

/** In a third of the cases, b starts with the opposites of the first terms of a. */
export function drawAddends(draw: Draw): Operands {
  const a = drawSummands(draw);
  const opposites = (length: number): number[] => a.slice(0, length).map((term) => -term);
  const b = draw.weighted(
    [4, () => drawSummands(draw)],
    [2, () => opposites(draw.integer(1, a.length))],
    [1, () => [...opposites(1), ...drawAnyTerms(draw, { exponents: MIDDLE })]],
    [1, () => [...a]],
  );
  return { a, b };
}

export function drawFactors(draw: Draw): Operands {
  const [first, second] = draw.pick<readonly [Exponents, Exponents]>([
    [MIDDLE, MIDDLE],
    [MIDDLE, MIDDLE],
    [MIDDLE, WHOLE_RANGE],
    [WHOLE_RANGE, WHOLE_RANGE],
    [
      [700, 1023],
      [-1074, -700],
    ],
  ]);
  const drawFactor = (exponents: Exponents): number[] => drawAnyTerms(draw, { exponents, maxTerms: 24 });
  return { a: drawFactor(first), b: drawFactor(second) };
}
