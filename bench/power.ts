import { getHeapStatistics } from "node:v8";
import { correctlyRounded } from "../oracles/index.ts";
import type { RoundingMode } from "../src/float/mode.ts";
import { randomChooser } from "../src/generators/construct.ts";
import { type Draw, Recorder } from "../src/generators/draw.ts";
import * as generators from "../src/generators/power.ts";
import { randomFor } from "../src/harness/random.ts";
import { pow } from "../src/power/index.ts";
import { exitOf } from "../src/power/pow.ts";
import { coreMathCases, VECTORS } from "../test/power/vectors.ts";
import { type BenchResult, median, timeInTurns } from "./measure.ts";

interface Workload {
  /** The key of its ratio. */
  readonly name: string;
  readonly label: string;
  readonly cases: readonly generators.PowerCase[];
  readonly mode?: RoundingMode;
}

/** A batch then takes about a millisecond, so that most run without an interruption. */
const CASES = 20_000;

function runOurs(xs: Float64Array, ys: Float64Array, out: Float64Array, mode: RoundingMode | undefined): void {
  for (let i = 0; i < xs.length; i++) out[i] = pow(xs[i] as number, ys[i] as number, mode);
}

function runPeer(xs: Float64Array, ys: Float64Array, out: Float64Array): void {
  // biome-ignore lint/style/useExponentiationOperator: Math.pow is the peer
  for (let i = 0; i < xs.length; i++) out[i] = Math.pow(xs[i] as number, ys[i] as number);
}

const columns = (cases: readonly generators.PowerCase[]): [Float64Array, Float64Array] => [
  Float64Array.from(cases, ({ x }) => x),
  Float64Array.from(cases, ({ y }) => y),
];

const percent = (count: number, total: number): string => `${((100 * count) / total).toFixed(2)}%`;
const row = ([label = "", ...cells]: readonly string[]): string =>
  `  ${label.padEnd(34)}${cells.map((cell) => cell.padStart(16)).join("")}`;

function measure({ label, cases, mode }: Workload): { ratio: number; line: string } {
  const [xs, ys] = columns(cases);
  const [ours, theirs] = [new Float64Array(cases.length), new Float64Array(cases.length)];
  const times = timeInTurns({ ours: () => runOurs(xs, ys, ours, mode), peer: () => runPeer(xs, ys, theirs) }, 61, 40);

  // The peer misrounds, so MPFR says which of the two is right.
  let [misrounded, leaving] = [0, 0];
  cases.forEach(({ x, y }, i) => {
    const expected = correctlyRounded("pow", [x, y], mode).value;
    if (!Object.is(ours[i], expected)) throw new Error(`pow(${x}, ${y}) is ${ours[i]}, and MPFR gives ${expected}`);
    if (!Object.is(theirs[i], expected)) misrounded++;
    if (/^(exact case|second|third)/.test(exitOf(x, y, mode))) leaving++;
  });
  const ratio = times.ours / times.peer;
  const nanoseconds = [times.ours, times.peer].map((time) => `${(time / cases.length).toFixed(1)} ns`);
  const wrong = mode === undefined ? percent(misrounded, cases.length) : "-";
  return { ratio, line: row([label, ...nanoseconds, ratio.toFixed(2), percent(leaving, cases.length), wrong]) };
}

/** Heap growth for each call that ends in the first stage. A collection makes a try negative; the median survives. */
function bytesPerCall(all: readonly generators.PowerCase[]): number {
  const [xs, ys] = columns(all.filter(({ x, y }) => exitOf(x, y) === "first stage"));
  const out = new Float64Array(xs.length);
  const tries = Array.from({ length: 41 }, () => {
    const before = getHeapStatistics().used_heap_size;
    runOurs(xs, ys, out, undefined);
    return getHeapStatistics().used_heap_size - before;
  });
  return median(tries) / xs.length;
}

export function run(): BenchResult {
  const choose = randomChooser(randomFor("bench", "power"));
  const sample = (build: (draw: Draw) => generators.PowerCase): generators.PowerCase[] =>
    Array.from({ length: CASES }, () => build(new Recorder(choose)));
  const everyday = sample(generators.drawEverydayPower);
  const workloads: Workload[] = [
    { name: "pow", label: "x in (0, 20), y in (-20, 20)", cases: everyday },
    { name: "pow-up", label: "the same, rounded up", cases: everyday, mode: "up" },
    { name: "pow-whole-range", label: "x and x^y over the whole range", cases: sample(generators.drawPowerInRange) },
    { name: "pow-near-one", label: "x next to 1, huge y", cases: sample(generators.drawPowerNearOne) },
    { name: "pow-exact", label: "exact cases", cases: sample(generators.drawExactPower) },
    { name: "pow-midpoint", label: "midpoints", cases: sample(generators.drawMidpointPower) },
  ];
  if (VECTORS !== undefined)
    workloads.push({ name: "pow-hard", label: "CORE-MATH's hard cases", cases: coreMathCases() });

  const ratios: Record<string, number> = {};
  const lines = [row(["", "pow", "Math.pow", "ratio", "leave stage 1", "Math.pow wrong"])];
  for (const workload of workloads) {
    const { ratio, line } = measure(workload);
    ratios[`${workload.name}/Math.pow`] = ratio;
    lines.push(line);
  }
  if (VECTORS === undefined)
    lines.push("  CORE-MATH's hard cases: set ULPCHECK_VECTORS to the folder of core-math-pow.wc");
  lines.push(`  allocated by a call that ends in the first stage: ${Math.round(bytesPerCall(everyday))} bytes`);
  return { ratios, lines };
}
