import { checkCount, checkFinite, isArray, type Terms } from "../checks.ts";
import { renormalize } from "../renormalize.ts";
import { checkIterable, isOneShot, read } from "./flow.ts";
import { Memo } from "./memo.ts";
import { ProductChain } from "./partial-products.ts";
import { MergeQueue } from "./queues.ts";
import { Quotient } from "./quotient.ts";
import { Sum } from "./sigma3.ts";

/** What `stream` takes, and so what every operation of a stream takes. */
export type StreamSource = number | Terms | Iterable<number>;

/** For the tools. It is no member of `Stream`, whose members are public. */
export let termsOf: (of: Stream) => Memo;

/**
 * A number whose nonzero terms are computed on demand, most significant first, and kept. Each term is at most half
 * of the one before; for a result, about 2^−50 of it. A stream ends only when its terms are the exact value.
 */
export class Stream implements Iterable<number> {
  readonly #terms: Memo;

  constructor(terms: Memo) {
    this.#terms = terms;
  }

  static {
    termsOf = (of) => of.#terms;
  }

  /** The term at an index from 0, or undefined if the stream ends before it. */
  at(index: number): number | undefined {
    checkCount(index, "the index", 0);
    return this.#terms.trustedAt(index) || undefined;
  }

  /** The first `count` terms, or all of them if there are fewer. */
  take(count: number): number[] {
    checkCount(count, "the count", 0);
    const terms: number[] = [];
    while (terms.length < count && this.#terms.trustedAt(terms.length) !== 0) terms.push(this.#terms.at(terms.length));
    return terms;
  }

  /** All the terms. Their sum is the exact value. */
  toArray(): number[] {
    return [...this];
  }

  /** The exact sign. It is that of the first term, which outweighs all the others. */
  sign(): -1 | 0 | 1 {
    const first = this.#terms.trustedAt(0);
    return first < 0 ? -1 : first > 0 ? 1 : 0;
  }

  /** Every iteration starts from the first term. */
  *[Symbol.iterator](): Iterator<number, void, undefined> {
    for (let index = 0; this.#terms.trustedAt(index) !== 0; index++) yield this.#terms.at(index);
  }

  negate(): Stream {
    return new Stream(this.#terms.map((term) => -term));
  }

  /** MQ, then Σ3. */
  add(other: StreamSource): Stream {
    return new Stream(new Memo(new Sum(new MergeQueue(this.#terms.open(), stream(other).#terms.open()))));
  }

  subtract(other: StreamSource): Stream {
    return this.add(stream(other).negate());
  }

  /** A PP for each term of `other`, merged by PQ, then Σ3. */
  multiply(other: StreamSource): Stream {
    return new Stream(new Memo(new Sum(new ProductChain(this.#terms, stream(other).#terms))));
  }

  /** Non-restoring division. After k terms the relative error is at most 2^(−51k). */
  divide(other: StreamSource): Stream {
    return new Stream(new Memo(new Quotient(this.#terms, stream(other).#terms)));
  }
}

/** An iterator that is passed twice, as in stream(x).multiply(x), must give all its terms to both. */
const streamsOfIterators = new WeakMap<object, Stream>();

/**
 * A stream of a number, of an array of any finite terms, which is renormalized at once, or of another iterable,
 * which is read on demand and whose nonzero terms must each be at most half of the one before.
 */
export function stream(source: StreamSource): Stream {
  if (source instanceof Stream) return source;
  if (typeof source === "number") {
    checkFinite(source, "a term");
    return new Stream(new Memo(source === 0 ? [] : [source]));
  }
  if (isArray(source)) return new Stream(new Memo(renormalize(source)));
  checkIterable(source, "a number, an array of numbers, or an iterable");
  const lazy = streamsOfIterators.get(source) ?? new Stream(new Memo({ next: read(source, 2) }));
  if (isOneShot(source)) streamsOfIterators.set(source, lazy);
  return lazy;
}
