// What these statements share: their hypotheses, generators and classes, and the judgements that they make.
import { isShewchukNonoverlapping, meetsIvs, meetsPriestOverlap, placesOf } from "../../oracles/expansion.ts";
import { exactSum, sameSum } from "../../oracles/sum.ts";
import { exponentOf, lowestBitOf, powerOfTwo, scaleByPowerOfTwo } from "../../src/float/bits.ts";
import { type BinaryFormat, binary32, binary64 } from "../../src/float/format.ts";
import type { Draw } from "../../src/generators/draw.ts";
import {
  drawIvsExpansion,
  drawOverlap,
  drawPriestOverlapExpansion,
  drawShewchukExpansion,
  drawZerosAmong,
  type ExpansionOptions,
} from "../../src/generators/expansions.ts";
import { drawExponent, drawFloatAt, drawSign } from "../../src/generators/floats.ts";
import type { Source } from "../../src/harness/statement.ts";
import { HOLDS, type Verdict } from "../../src/harness/verdict.ts";
import { renorm } from "../papers.ts";
import type { Classes } from "../toolset/cases.ts";

/** Floats of a binary format with subnormals, most significant first. */
export interface Expansion {
  readonly format: BinaryFormat;
  readonly terms: readonly number[];
}

export interface Overlapping extends Expansion {
  /** The most bits by which neighbours overlap. */
  readonly d: number;
}

export const source = (name: string): Source => ({ paper: renorm, name });

/** Its least subnormal is 1, so that every number is an integer and a counterexample is easy to read. */
export const toy = (precision: number): BinaryFormat => ({ precision, minExponent: precision - 1, maxExponent: 52 });

const TOYS = [3, 4, 5, 8].map(toy);
const IEEE = [binary32, binary64].map(({ precision, minExponent, maxExponent }) => ({
  precision,
  minExponent,
  maxExponent,
}));

export const drawFormat = (draw: Draw): BinaryFormat => draw.pick(draw.boolean(2 / 3) ? IEEE : TOYS);

/** The longest list that the proofs allow is one short of 2 + 2^(p−1). */
const longest = ({ precision }: BinaryFormat): number => 1 + powerOfTwo(precision - 1);

function drawOverlapping(draw: Draw, build: typeof drawIvsExpansion, options: ExpansionOptions): Overlapping {
  const format = drawFormat(draw);
  const d = drawOverlap(draw, format);
  return { format, d, terms: build(draw, d, { format, maxTerms: 24, ...options }).slice(0, longest(format)) };
}

/**
 * Terms two binades apart. Where one at the bottom of its binade meets two of the other sign at the top of theirs,
 * the partial sum loses a bit: the case that the first proof overlooked, and that free sampling seldom builds.
 */
function drawCancelling(draw: Draw, { zeros = true }: ExpansionOptions): Overlapping {
  const format = drawFormat(draw);
  const { precision, minExponent, maxExponent } = format;
  const length = draw.integer(4, Math.min(8, longest(format)));
  const top = drawExponent(draw, minExponent + 2 * length, maxExponent - 2, precision);
  const least = powerOfTwo(precision - 1);
  let sign = drawSign(draw);
  const terms = Array.from({ length }, (_, i) => {
    const inset = draw.boolean() ? draw.integer(0, Math.floor(least / 8)) : 0;
    const isLow = draw.boolean(0.4);
    const term = sign * scaleByPowerOfTwo(isLow ? least + inset : 2 * least - 1 - inset, top - 2 * i - precision + 1);
    if (isLow) sign = sign === 1 ? -1 : 1;
    return term;
  });
  return { format, d: precision - 2, terms: zeros ? drawZerosAmong(draw, terms).slice(0, longest(format)) : terms };
}

export const drawIvs = (draw: Draw, options: ExpansionOptions = {}): Overlapping =>
  draw.boolean(0.25) ? drawCancelling(draw, options) : drawOverlapping(draw, drawIvsExpansion, options);

export const drawPriestOverlap = (draw: Draw): Overlapping => drawOverlapping(draw, drawPriestOverlapExpansion, {});

/** A float, half its ulp, and then ones without a gap: the tail rounds to a whole ulp, the most that is allowed. */
export function drawFullTail(draw: Draw): Expansion {
  const format = drawFormat(draw);
  const { precision, minExponent, maxExponent } = format;
  const top = drawExponent(draw, minExponent + 3 * precision, maxExponent - 2, precision);
  const head = drawFloatAt(draw, top, format);
  const half = Math.sign(head) * powerOfTwo(top - precision);
  const ones = half - scaleByPowerOfTwo(half, -precision);
  return { format, terms: [head, half, ...draw.list(1, 2, (i) => scaleByPowerOfTwo(ones, -i * precision))] };
}

export function drawShewchuk(draw: Draw, options: ExpansionOptions = {}): Expansion {
  if (draw.boolean(0.1)) return drawFullTail(draw);
  const format = drawFormat(draw);
  return { format, terms: drawShewchukExpansion(draw, { format, maxTerms: 24, ...options }) };
}

/** Zero has the ulp of the subnormals, as in the Coq proofs. */
export const ulp = (x: number, format: BinaryFormat): number =>
  powerOfTwo(x === 0 ? format.minExponent - format.precision + 1 : placesOf(x, format).last);

function isFloat(x: number, format: BinaryFormat): boolean {
  if (x === 0 || !Number.isFinite(x)) return x === 0;
  return lowestBitOf(x) > Math.max(exponentOf(x), format.minExponent) - format.precision;
}

/** Whether the format fits in binary64, the terms are its numbers, and no sum of them can overflow a double. */
export function areFloats({ format, terms }: Expansion): boolean {
  const { precision, minExponent } = format;
  const fits = precision >= 2 && precision <= 53 && minExponent - precision >= -1075 && minExponent <= 1023;
  return (
    fits &&
    Number.isInteger(precision) &&
    Number.isInteger(minExponent) &&
    terms.every((term) => isFloat(term, format)) &&
    terms.reduce((total, term) => total + Math.abs(term), 0) < 1.5 * powerOfTwo(1023)
  );
}

const mayOverlap = (input: Overlapping): boolean =>
  areFloats(input) &&
  Number.isInteger(input.d) &&
  input.d > 0 &&
  input.d <= input.format.precision - 2 &&
  input.terms.length <= longest(input.format);

/** The Coq hypothesis IVS_P, with 0 < d ≤ p − 2 and fewer than 2 + 2^(p−1) terms. */
export const isIvs = <Input extends Overlapping>(input: Input): boolean =>
  mayOverlap(input) && meetsIvs(input.terms, input.d, input.format);

/** Definition 3.1, with the same bounds on d and on the length. */
export const isPriestOverlap = <Input extends Overlapping>(input: Input): boolean =>
  mayOverlap(input) && meetsPriestOverlap(input.terms, input.d, input.format);

/** S-nonoverlapping, which is OVS_P. */
export const isShewchuk = <Input extends Expansion>(input: Input): boolean =>
  areFloats(input) && isShewchukNonoverlapping(input.terms, input.format);

export const nonzero = (terms: readonly number[]): number[] => terms.filter((term) => term !== 0);

/** Whether a zero stands between two other terms. */
export function hasInterleavedZero(terms: readonly number[]): boolean {
  const zero = terms.indexOf(
    0,
    terms.findIndex((term) => term !== 0),
  );
  return zero > 0 && zero < terms.findLastIndex((term) => term !== 0);
}

export const formatClasses: Classes<Expansion> = {
  "toy format": ({ format }) => format.precision < 24,
  binary32: ({ format }) => format.precision === 24,
  binary64: ({ format }) => format.precision === 53,
  "subnormal term": ({ format, terms }) => terms.some((x) => x !== 0 && Math.abs(x) < powerOfTwo(format.minExponent)),
};

export const expansionClasses: Classes<Expansion> = {
  ...formatClasses,
  "interleaved zero": ({ terms }) => hasInterleavedZero(terms),
};

export const show = <Input extends Expansion>({ format, ...rest }: Input): Record<string, unknown> => ({
  format: `p = ${format.precision}, least normal 2^${format.minExponent}`,
  ...rest,
});

/** Holds when the output is made of floats that have exactly the input's sum. */
export function expectSameSum({ format, terms }: Expansion, output: readonly number[]): Verdict {
  if (!output.every((term) => isFloat(term, format))) {
    return { holds: false, reason: "an output is not a float", expected: "floats of the format", actual: output };
  }
  if (sameSum(terms, output)) return HOLDS;
  return { holds: false, reason: "the sum changed", expected: exactSum(terms), actual: exactSum(output) };
}

export const expectShewchuk = (terms: readonly number[], format: BinaryFormat, reason: string): Verdict =>
  isShewchukNonoverlapping(terms, format)
    ? HOLDS
    : { holds: false, reason, expected: "each term below the lowest set bit of the one before", actual: terms };
