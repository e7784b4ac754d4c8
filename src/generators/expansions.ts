// Binary expansions, most significant first. Each function builds its hypothesis in, term by term.
import { exponentOf, lowestBitOf, powerOfTwo } from "../float/bits.ts";
import { type BinaryFormat, binary64 } from "../float/format.ts";
import type { Draw } from "./draw.ts";
import { drawExponent, drawFloatAt, drawSign } from "./floats.ts";

export interface ExpansionOptions {
  /** Default: binary64. */
  readonly format?: BinaryFormat | undefined;
  /** The least and greatest exponent of a term. Default: the whole format but its top two binades, so sums are finite. */
  readonly exponents?: readonly [min: number, max: number] | undefined;
  /** The most nonzero terms. Default: 48, more than a nonoverlapping binary64 expansion has. */
  readonly maxTerms?: number | undefined;
  /** Whether zeros may stand among the terms. Default: true. */
  readonly zeros?: boolean | undefined;
}

/** The room that a hypothesis leaves for the next term. */
interface Room {
  /** Its greatest exponent. */
  readonly top: number;
  /** Whether ±2^(top + 1) is allowed too. */
  readonly closed?: boolean;
}

type NextRoom = (last: number, terms: readonly number[]) => Room;

const ulpExponent = (x: number, format: BinaryFormat): number =>
  Math.max(exponentOf(x), format.minExponent) - format.precision + 1;

/** A copy with zeros before, between or after the terms, in a quarter of the cases. */
export function drawZerosAmong(draw: Draw, terms: readonly number[]): number[] {
  const padded = [...terms];
  if (!draw.boolean(0.25)) return padded;
  for (const at of draw.list(1, 4, () => draw.integer(0, terms.length))) padded.splice(at, 0, 0);
  return padded;
}

function drawChain(draw: Draw, options: ExpansionOptions, nextRoom: NextRoom): number[] {
  const { format = binary64, maxTerms = 48, zeros = true } = options;
  const { precision } = format;
  const [min, max] = options.exponents ?? [format.minExponent - precision + 1, format.maxExponent - 2];
  const shape = draw.integer(0, 9);
  const spansRange = shape === 9;
  const endsAtBottom = shape === 8;
  const first = spansRange
    ? Math.max(min, max - draw.integer(0, 2))
    : endsAtBottom
      ? Math.min(max, min + draw.integer(0, 4 * precision))
      : drawExponent(draw, min, max, precision);
  const terms = [drawFloatAt(draw, first, format)];
  const drawGap = (): number =>
    draw.weighted(
      [6, () => 0],
      [2, () => draw.integer(0, 3)],
      [spansRange ? 0 : 2, () => draw.integer(0, 2 * precision)],
    );
  const length = Math.min(maxTerms, shape < 6 ? 6 : shape === 6 ? 16 : maxTerms);
  draw.list(spansRange ? length - 1 : 0, length - 1, () => {
    const { top, closed = false } = nextRoom(terms.at(-1) as number, terms);
    if (closed && top + 1 >= min && draw.boolean(0.2)) terms.push(drawSign(draw) * powerOfTwo(top + 1));
    else if (top >= min) terms.push(drawFloatAt(draw, Math.max(min, top - drawGap()), format));
  });
  return zeros ? drawZerosAmong(draw, terms) : terms;
}

/** Leading bits at least p places apart. */
export function drawPriestExpansion(draw: Draw, options: ExpansionOptions = {}): number[] {
  const { precision } = options.format ?? binary64;
  return drawChain(draw, options, (last) => ({ top: exponentOf(last) - precision }));
}

/** Each term is below the lowest set bit of the one before. */
export function drawShewchukExpansion(draw: Draw, options: ExpansionOptions = {}): number[] {
  return drawChain(draw, options, (last) => ({ top: lowestBitOf(last) - 1 }));
}

/** Each term is at most the ulp of the one before, and often equal to it. Subnormals aside, magnitudes decrease. */
export function drawUlpExpansion(draw: Draw, options: ExpansionOptions = {}): number[] {
  const format = options.format ?? binary64;
  return drawChain(draw, options, (last) => ({
    top: ulpExponent(last, format) - 1,
    closed: exponentOf(last) >= format.minExponent,
  }));
}

/** An overlap d in [1, p − 2], for p ≥ 3: often the largest, where terms cancel. */
export function drawOverlap(draw: Draw, format: BinaryFormat = binary64): number {
  const most = format.precision - 2;
  return draw.weighted([3, () => draw.integer(1, most)], [2, () => most], [1, () => 1]);
}

/** Terms that overlap by at most d bits as the Coq proof means it, IVS_P: 2^(p − d)·ulp(next) ≤ ulp(x). */
export function drawIvsExpansion(draw: Draw, d: number, options: ExpansionOptions = {}): number[] {
  const format = options.format ?? binary64;
  return drawChain(draw, options, (last) => {
    const top = exponentOf(last) - format.precision + d;
    // Subnormals share the ulp of the least normal binade, so nothing fits below it.
    return { top: top < format.minExponent ? -Infinity : top };
  });
}

/** Terms that overlap by at most d bits as Priest means it: Definition 3.1 of Boldo, Joldes, Muller and Popescu. */
export function drawPriestOverlapExpansion(draw: Draw, d: number, options: ExpansionOptions = {}): number[] {
  const format = options.format ?? binary64;
  const { precision } = format;
  return drawChain(draw, options, (last, terms) => {
    const [previous, before] = [terms.at(-2), terms.at(-3)];
    const top = exponentOf(last);
    let delta = precision - d;
    if (previous !== undefined) {
      const trailingZeros = before === undefined ? 0 : lowestBitOf(before) - ulpExponent(before, format);
      const previousDelta = exponentOf(previous) - top + (lowestBitOf(last) === top ? 1 : 0);
      delta = Math.max(delta, precision - trailingZeros - previousDelta);
    }
    return { top: top - delta, closed: true };
  });
}

/**
 * Shewchuk-nonoverlapping doubles on which VecSumErrBranch mostly gives |f(1)| = ulp(f(0)): an even float, half its
 * ulp, and 53 ones just below that, so that two ties in a row round in opposite directions.
 */
export function drawDoubleTie(draw: Draw): number[] {
  const top = drawExponent(draw, -960, 1021);
  const even = drawFloatAt(draw, top, { ...binary64, precision: 52 });
  const half = drawSign(draw) * powerOfTwo(top - 53);
  const tail = draw.boolean() ? drawShewchukExpansion(draw, { exponents: [-1074, top - 107], maxTerms: 6 }) : [];
  return [even, half, half * (1 - powerOfTwo(-53)), ...tail];
}

/** Finite terms with no promise: nonoverlapping in any sense, overlapping, or unsorted with some that cancel. */
export function drawAnyTerms(draw: Draw, options: ExpansionOptions = {}): number[] {
  const overlapping = (): number[] => drawIvsExpansion(draw, drawOverlap(draw, options.format), options);
  const jumbled = (): number[] => {
    const terms = overlapping();
    for (const term of draw.list(1, 4, () => draw.pick(terms) * -drawSign(draw))) {
      terms.splice(draw.integer(0, terms.length), 0, term);
    }
    return terms;
  };
  return draw.weighted(
    [3, () => drawUlpExpansion(draw, options)],
    [1, () => drawShewchukExpansion(draw, options)],
    [1, overlapping],
    [2, jumbled],
    [1, () => drawPriestExpansion(draw, options).reverse()],
  );
}
