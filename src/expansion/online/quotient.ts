// Non-restoring division. Boldo, Daumas, Moreau-Finot and Théry, section 2.3.
import { exponentOf, powerOfTwo, scaleByPowerOfTwo } from "../../float/bits.ts";
import { fma } from "../../float/fma.ts";
import { productUnderflows } from "../../float/product.ts";
import { divisionByZero, overflow, underflow } from "../checks.ts";
import { type Flow, type Producer, SortedFlow, toFlow } from "./flow.ts";
import { Memo } from "./memo.ts";
import { PartialProducts } from "./partial-products.ts";
import { MergeQueue, PriorityQueue } from "./queues.ts";
import { accumulate, Sigma3 } from "./sigma3.ts";

/** A quotient term is guessed once the unread part of the remainder is below 2^−60 of the part that Σ3 holds. */
const GUESS_MARGIN = powerOfTwo(60);
/** The keys of a pseudo-expansion sum to at most twice the first, and a PP has two such series. */
const KEYS_PER_FLOW = 4;
/** Both operands are scaled up to here, so that the remainder does not underflow before the quotient does. */
const TOP_EXPONENT = 1000;
const LARGEST_SCALING = 2046;
const LEAST_NORMAL = powerOfTwo(-1022);

/** The remainder R − Σ q·D: two floats in Σ3, and the terms that are still in the queues. */
class Remainder {
  private readonly state = new Sigma3();
  private readonly queue = new PriorityQueue();
  private readonly pending: Flow;
  private readonly d0: number;
  /** D − d0. */
  private readonly tail: Memo;

  constructor(dividend: Producer, divisor: Producer) {
    const lead = new Sigma3();
    lead.insert(divisor());
    lead.insert(divisor());
    this.d0 = lead.a;
    this.tail = Memo.of(new MergeQueue(toFlow([lead.b]), new SortedFlow(divisor))[Symbol.iterator]());
    this.pending = new MergeQueue(new SortedFlow(dividend), this.queue);
  }

  /** Accumulates until the remainder's leading bits are known. False when it is exactly zero. */
  isLeft(): boolean {
    const { state, queue, pending } = this;
    for (let key = pending.peek(); key > 0; key = pending.peek()) {
      if (key * KEYS_PER_FLOW * (queue.size + 1) * GUESS_MARGIN <= Math.abs(state.a)) break;
      const low = state.insert(pending.pop());
      // c' is some 2^−104 of the remainder, far below the margin: it waits for a later step.
      if (low !== 0) queue.insert(toFlow([low]));
      state.settle();
    }
    return state.a !== 0;
  }

  /** Guesses q from a double-word quotient, and subtracts q·D. */
  step(): number {
    const { state, queue, d0, tail } = this;
    const guess = state.a / d0;
    if (!Number.isFinite(guess)) throw overflow("the quotient");
    if (guess === 0 || productUnderflows(guess, d0)) throw underflow("the quotient");
    // The remainder of a rounded quotient is a double.
    state.a = fma(-guess, d0, state.a);
    state.settle();
    const q = guess + (state.a - guess * tail.at(0)) / d0;
    if (!Number.isFinite(q)) throw overflow("the quotient");
    if (q !== guess) queue.insert(new PartialProducts(toFlow([d0]), guess - q));
    if (q !== 0) queue.insert(new PartialProducts(tail.open(), -q));
    return q;
  }
}

/**
 * The terms of R/D, for pseudo-expansions R and D. Each divides the remainder by 2^51 or more. They end only when
 * the remainder is exactly zero; a quotient that goes on below 2^−1022 throws.
 */
export function* quotient(dividend: Memo, divisor: Memo): Generator<number, void, undefined> {
  // Σ3 makes the divisor's leading terms fair, whatever its ε.
  const fair = Memo.of(accumulate(divisor.open()));
  if (fair.at(0) === 0) throw divisionByZero();
  if (dividend.at(0) === 0) return;
  const top = Math.max(exponentOf(dividend.at(0)), exponentOf(fair.at(0)));
  const scaling = Math.min(LARGEST_SCALING, Math.max(0, TOP_EXPONENT - top));
  const scaled = (terms: Memo): Producer => terms.reader((term) => scaleByPowerOfTwo(term, scaling));
  const remainder = new Remainder(scaled(dividend), scaled(fair));
  while (remainder.isLeft()) {
    const q = remainder.step();
    // A subnormal term has too few bits to keep the rate, so it is good only as the last.
    if (Math.abs(q) < LEAST_NORMAL && remainder.isLeft()) throw underflow("the quotient");
    yield q;
  }
}
