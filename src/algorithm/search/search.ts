import type { Algorithm } from "../../notation/algorithm.ts";
import type { Finding } from "./finding.ts";
import { Planner } from "./planner.ts";
import { Standings } from "./standings.ts";
import type { Task, TaskResult } from "./task.ts";

export interface SearchOptions {
  readonly base: number;
  readonly seed: number;
  /** The number of candidates. With it and without a deadline, the outcome is the same for any `width`. */
  readonly runs?: number | undefined;
  /** As from `Date.now()`. */
  readonly deadline?: number | undefined;
  /** Ends the search with what it has. */
  readonly signal?: AbortSignal | undefined;
  readonly onProgress?: ((outcome: SearchOutcome) => void) | undefined;
}

export interface Workers {
  readonly width: number;
  run(task: Task): Promise<TaskResult>;
}

export interface SearchOutcome {
  readonly best: Finding | undefined;
  /** For the standard precisions that `best` leaves out. */
  readonly others: readonly Finding[];
  readonly candidates: number;
  /** Why the last candidate that was no witness was none. */
  readonly refusal: string | undefined;
}

/** After the deadline, running tasks get this long to prove what they hold; longer if nothing is proved yet. */
const [GRACE_MS, FIRST_GRACE_MS] = [500, 5000];

/** Task i is planned from the results of all the tasks up to i − lag, whichever worker ends first. */
const lagOf = (index: number): number => Math.min(4 + (index >> 3), 128);

/** Undefined if the signal or the time comes first. */
async function within<T>(promise: Promise<T>, until: number, signal: AbortSignal | undefined): Promise<T | undefined> {
  let giveUp = (): void => {};
  const limit = new Promise<undefined>((resolve) => {
    giveUp = () => resolve(undefined);
  });
  // Timers overflow at 2^31 ms.
  const timer = until - Date.now() < 2 ** 31 ? setTimeout(giveUp, Math.max(0, until - Date.now())) : undefined;
  signal?.addEventListener("abort", giveUp);
  try {
    return await Promise.race([promise, limit]);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", giveUp);
  }
}

/** Looks for the inputs with the largest error. The caller ends the workers, which may still be busy. */
export async function search(algorithm: Algorithm, workers: Workers, options: SearchOptions): Promise<SearchOutcome> {
  const { runs = Infinity, deadline = Infinity, signal } = options;
  const standings = new Standings(options.base);
  const planner = new Planner(algorithm, options.base, options.seed, standings);
  const outcome = (): SearchOutcome => {
    const { best, others, candidates, refusal } = standings;
    return { best, others, candidates, refusal };
  };
  const leastLag = options.runs === undefined ? 2 * workers.width : 0;
  const running: Promise<TaskResult>[] = [];
  let [index, planned] = [0, 0];
  while (!standings.done && !signal?.aborted) {
    while (
      running.length < Math.max(lagOf(index), leastLag) &&
      planned < runs &&
      (index === 0 || Date.now() < deadline)
    ) {
      const task = planner.task(index++, runs - planned, deadline);
      planned += task.steps;
      const result = workers.run(task);
      // Those still running at the end are never awaited.
      result.catch(() => {});
      running.push(result);
    }
    const next = running.shift();
    const result = next && (await within(next, deadline + (standings.best ? GRACE_MS : FIRST_GRACE_MS), signal));
    if (result === undefined) break;
    standings.record(result);
    options.onProgress?.(outcome());
  }
  return outcome();
}
