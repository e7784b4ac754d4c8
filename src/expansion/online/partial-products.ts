// PP. Boldo, Daumas, Moreau-Finot and Théry, section 2.2.
import { powerOfTwo } from "../../float/bits.ts";
import { productError } from "../../float/product.ts";
import { overflow, underflow } from "../checks.ts";
import { Flow } from "./flow.ts";
import { PriorityQueue } from "./queues.ts";

/** The low part of a product has an exponent 53 below that of the high part (multExactExpCan). */
const LOW_SCALE = powerOfTwo(-53);

/**
 * PP: the exact products of sorted terms by one nonzero factor. A high part goes out at once; its low part waits
 * in a queue until its key is the largest. A low part that underflows is an error only when its turn comes.
 */
export class PartialProducts extends Flow {
  private readonly terms: Flow;
  private readonly factor: number;
  private readonly waiting: { readonly key: number; readonly low: number }[] = [];
  /** Whether a term has gone out. */
  started = false;

  constructor(terms: Flow, factor: number) {
    super();
    this.terms = terms;
    this.factor = factor;
  }

  peek(): number {
    return Math.max(this.highKey(), this.waitingKey());
  }

  pop(): number {
    const { waiting } = this;
    const key = this.highKey();
    if (key <= this.waitingKey()) {
      const low = waiting[0]?.low as number;
      if (Number.isNaN(low)) throw underflow("a partial product");
      waiting.shift();
      return low;
    }
    if (key === Infinity) throw overflow("a partial product");
    const term = this.terms.pop();
    const low = productError(term, this.factor);
    if (low !== 0) waiting.push({ key: Math.max(key * LOW_SCALE, Number.MIN_VALUE), low });
    this.started = true;
    return term * this.factor;
  }

  /** It stays positive when the product rounds to zero, since 0 would end the flow. */
  private highKey(): number {
    const magnitude = this.terms.peek();
    return magnitude === 0 ? 0 : Math.max(magnitude * Math.abs(this.factor), Number.MIN_VALUE);
  }

  private waitingKey(): number {
    return this.waiting[0]?.key ?? 0;
  }
}

/** The PP–PQ chain of a product. The column of b(j+1) opens only when that of b(j) has given its first term. */
export class ProductChain extends Flow {
  private readonly queue = new PriorityQueue();
  private readonly openA: () => Flow;
  private readonly b: Flow;
  private latest: PartialProducts | undefined;

  /** `openA` gives a new flow of the terms of a for each column. */
  constructor(openA: () => Flow, b: Flow) {
    super();
    this.openA = openA;
    this.b = b;
  }

  peek(): number {
    if ((this.latest?.started ?? true) && this.b.peek() > 0) {
      this.latest = new PartialProducts(this.openA(), this.b.pop());
      this.queue.insert(this.latest);
    }
    return this.queue.peek();
  }

  pop(): number {
    return this.queue.pop();
  }
}
