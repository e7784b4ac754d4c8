import { Value } from "fast-check";
import { faultOf, type Judge, ratioOf, reasonOf } from "./judge.ts";
import { outlineOf } from "./outline.ts";
import { type Block, pathOf } from "./plan.ts";
import type { Failure, Tally } from "./results.ts";
import { type Shrunk, shrink } from "./shrink.ts";
import type { Outcome } from "./subject.ts";
import { emptyTally, HISTOGRAM_BINS, MAX_FAULTS, THROWS } from "./tally.ts";

/** A judged case. `remake` builds its input afresh, because the check may have changed the one that it got. */
export interface Seen {
  readonly index: number;
  readonly outcome: Outcome;
  readonly remake: (index: number) => Value<unknown>;
}

/** Judges the cases of one block, and keeps the counts and the few cases worth reporting. */
export class Counter {
  readonly judge: Judge;
  private readonly block: Block;
  private readonly classes: number[];
  private readonly firstFailures = new Map<string, Seen>();
  private histogram: number[] | undefined;
  private closest: Seen | undefined;
  private failedCases = 0;
  private cases = 0;
  private skipped = 0;
  /** The cases below this index came from the generator, which can shrink them. */
  private generated = 0;

  constructor(judge: Judge, block: Block) {
    this.judge = judge;
    this.block = block;
    this.classes = judge.classes.map(() => 0);
  }

  /** Judges the inputs that meet the hypotheses. Returns their outcomes, by position. */
  async take(inputs: readonly unknown[], remake?: Seen["remake"]): Promise<(Outcome | undefined)[]> {
    const { judge } = this;
    const start = this.cases + this.skipped;
    if (remake !== undefined) this.generated = start + inputs.length;
    const rebuild = remake ?? ((index: number): Value<unknown> => new Value(inputs[index - start], undefined));
    const admitted = inputs.map((input) =>
      this.block.kind === "saved" ? judge.admitsStored(input) : judge.admits(input),
    );
    if (judge.subject?.prefetch !== undefined) await judge.prefetch(inputs.filter((_, i) => admitted[i]));
    const outcomes: (Outcome | undefined)[] = [];
    for (let i = 0; i < inputs.length && !judge.stopped; i++) {
      const outcome = admitted[i] ? judge.run(inputs[i], this.classes) : undefined;
      outcomes.push(outcome);
      if (outcome === undefined) this.skipped++;
      else this.record(start + i, outcome, rebuild);
    }
    return outcomes;
  }

  private record(index: number, outcome: Outcome, remake: Seen["remake"]): void {
    this.cases++;
    const ratio = ratioOf(outcome);
    if (ratio !== undefined) {
      this.histogram ??= new Array<number>(HISTOGRAM_BINS + 1).fill(0);
      // The exact verdict, not the rounded ratio, says on which side of the bound a case is.
      const bin = Math.min(Math.floor(ratio * HISTOGRAM_BINS), outcome.holds ? HISTOGRAM_BINS - 1 : HISTOGRAM_BINS);
      this.histogram[bin] = (this.histogram[bin] as number) + 1;
      if (ratio > (this.closest?.outcome.ratio ?? -1)) this.closest = { index, outcome, remake };
    }
    if (outcome.holds) return;
    this.failedCases++;
    const fault = faultOf(outcome);
    const hasRoom = this.firstFailures.size < MAX_FAULTS || outcome.fatal || fault === THROWS;
    if (hasRoom && !this.firstFailures.has(fault)) this.firstFailures.set(fault, { index, outcome, remake });
  }

  private async shrunk({ index, outcome, remake }: Seen): Promise<Shrunk> {
    const { judge, block } = this;
    const found = remake(index);
    // Saved and listed cases were chosen by someone, who wants to see them as they are.
    if (block.kind !== "sampled") return { stored: judge.encode(found.value), outcome, shrinks: 0 };
    return shrink(judge, found, outcome, index < this.generated);
  }

  private async failureOf({ index, outcome }: Seen, shrunk: Shrunk, seed: number): Promise<Failure> {
    const { judge, block } = this;
    const { report } = await judge.describe(shrunk.stored, pathOf(block, index), shrunk.outcome);
    const replay = `npx ulpcheck replay ${report.token}`;
    return {
      fault: faultOf(outcome),
      reason: reasonOf(shrunk.outcome),
      ...report,
      seed,
      shrinks: shrunk.shrinks,
      replay,
    };
  }

  /** Shrinks the first failure of each fault, but for the `known` faults: an earlier block has shown those. */
  async finish(seed: number, known: readonly string[]): Promise<Tally> {
    const { judge, block, cases, skipped, histogram, closest } = this;
    const failures: Failure[] = [];
    const fresh = [...this.firstFailures].filter(([fault]) => !known.includes(fault)).map(([, seen]) => seen);
    // Side by side, the searches share their processes.
    const together = judge.subject?.prefetch && (await Promise.all(fresh.map((seen) => this.shrunk(seen))));
    for (const [i, seen] of fresh.entries()) {
      failures.push(await this.failureOf(seen, together?.[i] ?? (await this.shrunk(seen)), seed));
    }
    const { about, domains } = outlineOf(judge.statement);
    const empty = emptyTally(about, domains);
    if (block.kind === "saved") return { ...empty, saved: { run: cases, skipped }, failures };
    const stored = closest && judge.encode(closest.remake(closest.index).value);
    const described = closest && (await judge.describe(stored ?? null, pathOf(block, closest.index), closest.outcome));
    return {
      ...empty,
      cases,
      ...(block.kind === "sampled" && { sampled: cases, discards: skipped }),
      classes: Object.fromEntries(judge.classes.map(({ name }, i) => [name, this.classes[i] as number])),
      enumerations: empty.enumerations.map((enumeration, i) =>
        block.kind === "enumerated" && block.domain === i
          ? { ...enumeration, visited: cases + skipped, cases }
          : enumeration,
      ),
      failedCases: this.failedCases,
      failures,
      ...(histogram && described && { histogram, closest: described.report }),
    };
  }
}
