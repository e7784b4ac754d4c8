import { Value } from "fast-check";
import { decode, type Json } from "./codec.ts";
import { faultOf, type Judge } from "./judge.ts";
import type { Outcome } from "./subject.ts";

/** Counts, never times, bound each of the two searches: its result must not depend on the machine. */
const MAX_CANDIDATES = 10_000;
const PROCESS_BATCH = 250;
const MAX_PROCESS_BATCHES = 16;

export interface Shrunk {
  readonly stored: Json;
  readonly outcome: Outcome;
  readonly shrinks: number;
}

type Candidates = (value: Value<unknown>) => Iterable<Value<unknown>>;

/**
 * Greedy descent to a simpler case that meets the hypotheses and has the same fault. Checks get copies, so one
 * that changes its input cannot change the counterexample.
 */
export async function shrink(
  judge: Judge,
  found: Value<unknown>,
  outcome: Outcome,
  generated: boolean,
): Promise<Shrunk> {
  const { given, simpler } = judge.statement;
  const batched = judge.subject?.prefetch !== undefined;
  let value = found;
  let best: Shrunk = { stored: judge.encode(found.value), outcome, shrinks: 0 };
  const tried = new Set([JSON.stringify(best.stored)]);
  let [candidatesLeft, batchesLeft] = [0, 0];

  function nextBatch(source: Iterator<Value<unknown>>): { candidate: Value<unknown>; stored: Json; copy: unknown }[] {
    const batch = [];
    while (batch.length < (batched ? PROCESS_BATCH : 1) && candidatesLeft-- > 0) {
      const next = source.next();
      if (next.done) break;
      const stored = judge.encode(next.value.value);
      const copy = decode(stored);
      if (!tried.has(JSON.stringify(stored)) && judge.admitsStored(copy))
        batch.push({ candidate: next.value, stored, copy });
    }
    return batch;
  }

  async function improve(candidates: Candidates): Promise<boolean> {
    const source = candidates(value)[Symbol.iterator]();
    while (!judge.stopped && batchesLeft-- > 0) {
      const batch = nextBatch(source);
      if (batch.length === 0) break;
      await judge.prefetch(batch.map(({ copy }) => copy));
      for (const { candidate, stored, copy } of batch) {
        if (judge.stopped) return false;
        tried.add(JSON.stringify(stored));
        const result = judge.run(copy);
        if (judge.stopped) return false;
        if (result.holds || faultOf(result) !== faultOf(outcome)) continue;
        value = candidate;
        best = { stored, outcome: result, shrinks: best.shrinks + 1 };
        return true;
      }
    }
    return false;
  }

  const byGenerator: Candidates = ({ value_, context }) => given.shrink(value_, context);
  function* byValue({ value_ }: Value<unknown>): Generator<Value<unknown>> {
    for (const input of simpler?.(value_) ?? []) yield new Value(input, undefined);
  }

  try {
    for (const candidates of generated ? [byGenerator, byValue] : [byValue]) {
      [candidatesLeft, batchesLeft] = [MAX_CANDIDATES, batched ? MAX_PROCESS_BATCHES : Infinity];
      while (await improve(candidates));
    }
  } catch {
    // A generator that throws on simpler choices ends the search; the counterexample stands.
  }
  return best;
}
