import type { Fraction } from "../../oracles/fraction.ts";
import * as fraction from "../../oracles/fraction.ts";
import { HOLDS, type Verdict } from "../../src/harness/verdict.ts";

/** Holds when |x| ≤ bound, decided exactly. It carries |x|/bound for the report. */
export function atMost(x: Fraction, bound: Fraction, reason: string): Verdict {
  const n = (x.n < 0n ? -x.n : x.n) * bound.d;
  const d = bound.n * x.d;
  if (n > d) {
    const ratio = d <= 0n ? undefined : fraction.approximate({ n, d });
    return { holds: false, reason, expected: bound, actual: fraction.abs(x), ratio };
  }
  if (d === 0n) return HOLDS;
  const size = Number(d);
  return { holds: true, ratio: size < Infinity ? Number(n) / size : fraction.approximate({ n, d }) };
}
