// ulpcheck/expansion beside big-float-ts, whose expansions are least significant first.
import { eCompress, expansionProduct, fastExpansionSum } from "big-float-ts";
import fc from "fast-check";
import { sameSum } from "../oracles/sum.ts";
import { add, multiply, renormalize, stream } from "../src/expansion/index.ts";
import { scaleByPowerOfTwo } from "../src/float/bits.ts";
import { construct } from "../src/generators/construct.ts";
import type { Draw } from "../src/generators/draw.ts";
import { drawSign } from "../src/generators/floats.ts";
import { type BenchResult, timeInTurns } from "./measure.ts";

const SUM_SIZES = [2, 4, 16, 39];
/** Two factors of 19 full terms have 2,014 bits in their product. With 20, its lowest bits would underflow. */
const PRODUCT_SIZES = [2, 4, 16, 19];
/** Enough different inputs that the processor cannot learn their branches. */
const CASES = 1000;
const ROUNDS = 601;
const WARM_UP = 400;

type Pair = readonly [number[], number[]];

/** n nonoverlapping terms of 53 random bits, which both libraries accept, around the middle of the range. */
function drawTerms(draw: Draw, n: number): number[] {
  const top = Math.min(1000, Math.floor(26.5 * n) - 13) + draw.integer(0, 8);
  return Array.from({ length: n }, (_, i) => {
    const significand = 2 ** 52 + draw.integer(0, 2 ** 52 - 1);
    return drawSign(draw) * scaleByPowerOfTwo(significand, top - 53 * i - 52);
  });
}

function samplePairs(n: number): Pair[] {
  const pair = construct((draw): Pair => [drawTerms(draw, n), drawTerms(draw, n)]);
  return fc.sample(pair, { seed: n, numRuns: CASES });
}

type Operation = (a: number[], b: number[]) => number[];

/**
 * The nanoseconds of one call of each operation on its cases. Batches take the next few cases in turn, and are
 * short enough that most of them are not interrupted on a busy machine.
 */
function timeCalls(size: number, ...contenders: (readonly [Operation, readonly Pair[]])[]): number[] {
  const batches = contenders.map(([operation, cases]) => {
    let next = 0;
    // It counts the terms, so that no result can be optimized away.
    return (): number => {
      let terms = 0;
      for (let i = 0; i < size; i++) {
        const pair = cases[next++ % cases.length] as Pair;
        terms += operation(pair[0], pair[1]).length;
      }
      return terms;
    };
  });
  const times = timeInTurns(Object.fromEntries(batches.entries()), ROUNDS, WARM_UP);
  return Object.values(times).map((time) => time / size);
}

const row = (...cells: (string | number)[]): string =>
  cells.map((cell, i) => (i === 0 ? `${cell}`.padEnd(24) : `${cell}`.padStart(10))).join("");

interface Contest {
  readonly name: string;
  readonly sizes: readonly number[];
  readonly ours: Operation;
  readonly peer: Operation;
}

const CONTESTS: readonly Contest[] = [
  { name: "renormalize/eCompress", sizes: SUM_SIZES, ours: (a) => renormalize(a), peer: (a) => eCompress(a) },
  { name: "add/big-float-ts", sizes: SUM_SIZES, ours: add, peer: (a, b) => eCompress(fastExpansionSum(a, b)) },
  {
    name: "multiply/big-float-ts",
    sizes: PRODUCT_SIZES,
    ours: multiply,
    peer: (a, b) => eCompress(expansionProduct(a, b)),
  },
];

/** The geometric mean of the ratios over the sizes. */
function hold({ name, sizes, ours, peer }: Contest, lines: string[]): number {
  let logSum = 0;
  for (const n of sizes) {
    const cases = samplePairs(n);
    const reversed = cases.map(([a, b]): Pair => [a.toReversed(), b.toReversed()]);
    cases.forEach((pair, i) => {
      if (!sameSum(ours(...pair), peer(...(reversed[i] as Pair)))) throw new Error(`${name}: the answers differ`);
    });
    const [time = 0, peerTime = 0] = timeCalls(Math.ceil(200 / n), [ours, cases], [peer, reversed]);
    lines.push(row(name, n, time.toFixed(0), peerTime.toFixed(0), (time / peerTime).toFixed(2)));
    logSum += Math.log(time / peerTime);
  }
  const mean = Math.exp(logSum / sizes.length);
  lines.push(row(name, "mean", "", "", mean.toFixed(2)));
  return mean;
}

/** Times the streams, and returns the first term's share of the longest product. */
function timeStreams(lines: string[]): number {
  lines.push("", row("streams, ns", "terms", "sum", "product", "its first", "share"));
  let share = 1;
  for (const n of PRODUCT_SIZES) {
    const cases = samplePairs(n).slice(0, 100);
    const product = (a: number[], b: number[]): number[] => stream(a).multiply(b).toArray();
    if (!cases.every((pair) => sameSum(product(...pair), multiply(...pair)))) throw new Error("the products differ");
    const [sum = 0, all = 0, first = 0] = timeCalls(
      Math.ceil(40 / n),
      [(a, b) => stream(a).add(b).toArray(), cases],
      [product, cases],
      [(a, b) => stream(a).multiply(b).take(1), cases],
    );
    share = first / all;
    lines.push(row("", n, sum.toFixed(0), all.toFixed(0), first.toFixed(0), share.toFixed(2)));
  }
  return share;
}

export function run(): BenchResult {
  const lines = [row("arrays, ns", "terms", "ours", "peer", "ratio")];
  const ratios = Object.fromEntries(CONTESTS.map((contest) => [contest.name, hold(contest, lines)]));
  return { ratios: { ...ratios, "first-term/whole-product": timeStreams(lines) }, lines };
}
