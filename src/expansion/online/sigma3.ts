// Σ3. Boldo, Daumas, Moreau-Finot and Théry, section 2.1.
import { powerOfTwo } from "../../float/bits.ts";
import { sumError } from "../../float/sum.ts";
import { overflow } from "../checks.ts";
import type { Flow } from "./flow.ts";

/** The two floats that Σ3 keeps. Every operation leaves the exact sum of all that was inserted unchanged. */
export class Sigma3 {
  a = 0;
  b = 0;

  /** Replaces (a, b) by (a', b') and returns c'. */
  insert(c: number): number {
    const u = this.b + c;
    const v = sumError(this.b, c);
    const w = sumError(this.a, u);
    this.a += u;
    if (!Number.isFinite(this.a)) throw overflow("a partial sum");
    this.b = w + v;
    return sumError(w, v);
  }

  /** Gives up a, and keeps (b, c). */
  shift(c: number): number {
    const { a } = this;
    this.a = this.b;
    this.b = c;
    return a;
  }

  /** Makes a the rounded sum of the two, and b its error. */
  settle(): void {
    this.insert(0);
  }
}

/** Terms below 2^−110·|a| that leave no c' cannot change a any more. The paper would emit the same a, later. */
const FAR = powerOfTwo(110);
/** FexpAdd's bound on the tail rests on every later key being about an ulp of the emitted term, or less. */
const ONE_WORD = powerOfTwo(53);

/** Σ3 over a flow of L terms: a pseudo-expansion of the same sum, with ε ≤ (6L + 6)/(2^53 − 2 − 6L) by FexpAdd. */
export function* accumulate(flow: Flow): Generator<number, void, undefined> {
  const state = new Sigma3();
  for (let key = flow.peek(); key > 0; key = flow.peek()) {
    let c: number;
    try {
      c = flow.pop();
    } catch (error) {
      // A product has underflowed. What lies well above it is still good.
      state.settle();
      while (Math.abs(state.a) >= key * ONE_WORD) yield state.shift(0);
      throw error;
    }
    const low = state.insert(c);
    if (low !== 0 || Math.abs(state.a) >= key * FAR) yield state.shift(low);
  }
  state.settle();
  while (state.a !== 0) yield state.shift(0);
}
