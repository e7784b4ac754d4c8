import { checkFinite, describe } from "../checks.ts";
import { callOut } from "./demand.ts";

/**
 * Terms on their way from one tool to the next, for one consumer. Each has a key that bounds its magnitude and
 * stands for its exponent in the paper; keys never increase. A flow reads its inputs only when asked.
 */
export interface Flow {
  /** The key of the next term, or 0 at the end. If it throws, it can be called again and nothing is lost. */
  peek(): number;

  /** Removes the next term, after `peek` has given a positive key. NaN is a term that an underflow left unknown. */
  pop(): number;
}

/** A source that gives more zeros in a row than this is taken to be endless. */
const MOST_ZEROS = 100_000;

export function checkIterable(source: unknown, what: string): asserts source is Iterable<unknown> {
  if (typeof source !== "object" || source === null || !(Symbol.iterator in source)) {
    throw new TypeError(`expected ${what}, not ${describe(source)}`);
  }
}

/** Whether a second reader would miss the terms that the first has taken. */
export const isOneShot = (source: object): boolean => "next" in source;

const reserved = new WeakSet<object>();

export const alreadyTaken = (): TypeError =>
  new TypeError("an iterator or a flow can feed one tool only: share a stream instead");

/** Two readers of one iterator would each miss the terms that the other took. */
export function reserve(source: object): void {
  if (reserved.has(source)) throw alreadyTaken();
  if (isOneShot(source)) reserved.add(source);
}

/**
 * Reads a caller's iterable on demand: each call gives its next nonzero term, or 0 at the end. Those terms must be
 * finite and shrink by a factor of `decay` or more.
 */
export function read(source: Iterable<number>, decay: 1 | 2): () => number {
  reserve(source);
  const iterator = source[Symbol.iterator]();
  let [index, previous] = [0, Infinity];
  let failure: { readonly error: unknown } | undefined;
  function next(): number {
    for (let zeros = 0; zeros <= MOST_ZEROS; zeros++) {
      const { done, value } = iterator.next();
      if (done) return 0;
      if (!Number.isFinite(value)) checkFinite(value, `term ${index}`);
      index++;
      if (value === 0) continue;
      if (decay * Math.abs(value) > Math.abs(previous)) {
        const rule = decay === 1 ? "sorted by decreasing magnitude" : "each at most half of the one before";
        throw new RangeError(`terms must be ${rule}, but ${value} follows ${previous}`);
      }
      previous = value;
      return value;
    }
    throw new RangeError(`a source gave more than ${MOST_ZEROS} zeros in a row`);
  }
  return () => {
    // A source that has thrown would look as if it had ended.
    if (failure !== undefined) throw failure.error;
    try {
      return callOut(next);
    } catch (error) {
      failure = { error };
      throw error;
    }
  };
}

/** Terms that are sorted by magnitude, which is their key. `next` gives 0 at the end. */
export class SortedFlow implements Flow {
  private readonly next: () => number;
  /** NaN until it is read. */
  private head = Number.NaN;

  constructor(next: () => number) {
    this.next = next;
  }

  peek(): number {
    if (Number.isNaN(this.head)) this.head = this.next();
    return Math.abs(this.head);
  }

  pop(): number {
    const term = this.head;
    this.head = Number.NaN;
    return term;
  }
}

export function flowOfOne(term: number): Flow {
  const terms = [term];
  return new SortedFlow(() => terms.pop() ?? 0);
}
