import type { About, CaseReport, EnumerationReport, Failure, Tally } from "./results.ts";

export const HISTOGRAM_BINS = 20;

/** More faults than this in one statement are more likely one fault under many names. */
export const MAX_FAULTS = 12;

/** The fault of a case on which the check threw. */
export const THROWS = "throws";

const KINDS = ["saved", "enumerated", "sampled"];

/** The order of cases in a run. It does not depend on workers or shards, so neither does "the first failure". */
export function comparePaths(a: string, b: string): number {
  const numbers = (path: string): number[] =>
    path.split(":").map((part, i) => (i === 0 ? KINDS.indexOf(part) : Number(part)));
  const right = numbers(b);
  return (
    numbers(a)
      .map((part, i) => part - (right[i] ?? 0))
      .find((difference) => difference !== 0) ?? 0
  );
}

export function emptyTally(about: About, domains: readonly Pick<EnumerationReport, "domain" | "size">[]): Tally {
  return {
    cases: 0,
    sampled: 0,
    discards: 0,
    saved: { run: 0, skipped: 0 },
    classes: Object.fromEntries(Object.keys(about.least).map((name) => [name, 0])),
    enumerations: domains.map(({ domain, size }) => ({ domain, size, visited: 0, cases: 0 })),
    failedCases: 0,
    failures: [],
    problems: [],
  };
}

const union = (a: readonly string[], b: readonly string[]): string[] => [...new Set([...a, ...b])].sort();

export const withProblems = (tally: Tally, problems: readonly string[]): Tally => ({
  ...tally,
  problems: union(tally.problems, problems),
});

function firstOfEachFault(failures: readonly Failure[]): Failure[] {
  const sorted = failures.toSorted((a, b) => comparePaths(a.path, b.path));
  const first = sorted.filter((failure) => sorted.find(({ fault }) => fault === failure.fault) === failure);
  return first.filter(({ fault }, i) => i < MAX_FAULTS || fault === THROWS);
}

function closer(a: CaseReport | undefined, b: CaseReport | undefined): CaseReport | undefined {
  if (a === undefined || b === undefined) return a ?? b;
  return ((b.ratio ?? 0) - (a.ratio ?? 0) || comparePaths(a.path, b.path)) > 0 ? b : a;
}

/** The sum of two tallies of one statement. It is associative and commutative. */
export function addTallies(a: Tally, b: Tally): Tally {
  const histogram = a.histogram?.map((count, bin) => count + (b.histogram?.[bin] ?? 0)) ?? b.histogram;
  const closest = closer(a.closest, b.closest);
  return {
    cases: a.cases + b.cases,
    sampled: a.sampled + b.sampled,
    discards: a.discards + b.discards,
    saved: { run: a.saved.run + b.saved.run, skipped: a.saved.skipped + b.saved.skipped },
    classes: Object.fromEntries(Object.entries(a.classes).map(([name, n]) => [name, n + (b.classes[name] ?? 0)])),
    enumerations: a.enumerations.map((enumeration, i) => ({
      ...enumeration,
      visited: enumeration.visited + (b.enumerations[i]?.visited ?? 0),
      cases: enumeration.cases + (b.enumerations[i]?.cases ?? 0),
    })),
    failedCases: a.failedCases + b.failedCases,
    failures: firstOfEachFault([...a.failures, ...b.failures]),
    problems: union(a.problems, b.problems),
    ...(histogram && { histogram }),
    ...(closest && { closest }),
  };
}
