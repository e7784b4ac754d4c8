// PP. Boldo, Daumas, Moreau-Finot and Théry, section 2.2.
import { powerOfTwo } from "../../float/bits.ts";
import { productError } from "../../float/product.ts";
import { overflow } from "../checks.ts";
import type { Flow } from "./flow.ts";
import type { Memo } from "./memo.ts";
import { PriorityQueue } from "./queues.ts";

/** The low part of a product has an exponent 53 below that of the high part (multExactExpCan). */
const LOW_SCALE = powerOfTwo(-53);

/**
 * PP: the exact products of sorted terms by one nonzero factor. A high part goes out at once; its low part waits
 * in a queue until its key is the largest. A low part that underflows is unknown, like any product of an unknown.
 */
export class PartialProducts implements Flow {
  private readonly terms: Flow;
  private readonly factor: number;
  /** The factor's key. */
  private readonly size: number;
  private readonly waiting: { readonly key: number; readonly low: number }[] = [];
  /** Whether a term has gone out. */
  started = false;

  constructor(terms: Flow, factor: number, size = Math.abs(factor)) {
    this.terms = terms;
    this.factor = factor;
    this.size = size;
  }

  peek(): number {
    return Math.max(this.highKey(), this.waitingKey());
  }

  pop(): number {
    const { waiting } = this;
    const key = this.highKey();
    if (key <= this.waitingKey()) return waiting.shift()?.low as number;
    if (key === Infinity) throw overflow("a partial product");
    const term = this.terms.pop();
    const high = term * this.factor;
    const low = Number.isNaN(high) ? 0 : productError(term, this.factor);
    if (low !== 0) waiting.push({ key: Math.max(key * LOW_SCALE, Number.MIN_VALUE), low });
    this.started = true;
    return high;
  }

  /** It stays positive when the product rounds to zero, since 0 would end the flow. */
  private highKey(): number {
    const magnitude = this.terms.peek();
    return magnitude === 0 ? 0 : Math.max(magnitude * this.size, Number.MIN_VALUE);
  }

  private waitingKey(): number {
    return this.waiting[0]?.key ?? 0;
  }
}

/** The PP–PQ chain of a product. The column of b(j+1) opens only when that of b(j) has given its first term. */
export class ProductChain implements Flow {
  private readonly queue = new PriorityQueue();
  private readonly a: Memo;
  private readonly b: Flow;
  private latest: PartialProducts | undefined;

  constructor(a: Memo, b: Memo) {
    this.a = a;
    this.b = b.open();
  }

  peek(): number {
    const size = (this.latest?.started ?? true) ? this.b.peek() : 0;
    if (size > 0) {
      this.latest = new PartialProducts(this.a.open(), this.b.pop(), size);
      this.queue.insert(this.latest);
    }
    return this.queue.peek();
  }

  pop(): number {
    return this.queue.pop();
  }
}
