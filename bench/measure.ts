/** What one benchmark suite reports. */
export interface BenchResult {
  /** Ours over the peer's, as medians of time: lower is better. */
  readonly ratios: Record<string, number>;
  /** The table for people. */
  readonly lines: string[];
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return ((sorted[(sorted.length - 1) >> 1] as number) + (sorted[sorted.length >> 1] as number)) / 2;
}

/**
 * The median nanoseconds of each batch of work. The batches take turns, so that a busy machine slows all alike;
 * benchmark libraries run one contender to its end before the next. A batch should take a few milliseconds.
 */
export function timeInTurns<Name extends string>(
  batches: Record<Name, () => unknown>,
  rounds = 41,
  warmUp = 10,
): Record<Name, number> {
  const contenders = Object.entries<() => unknown>(batches).map(([name, run]) => ({
    name,
    run,
    times: [] as number[],
  }));
  for (let round = -warmUp; round < rounds; round++) {
    for (const { run, times } of contenders) {
      const start = process.hrtime.bigint();
      run();
      if (round >= 0) times.push(Number(process.hrtime.bigint() - start));
    }
  }
  return Object.fromEntries(contenders.map(({ name, times }) => [name, median(times)])) as Record<Name, number>;
}
