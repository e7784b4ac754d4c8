import { checkFinite, describe } from "../checks.ts";

/**
 * Terms on their way from one tool to the next, for one consumer. Each has a key that bounds its magnitude and
 * stands for its exponent in the paper; keys never increase. A flow reads its inputs only when asked.
 */
export abstract class Flow implements Iterable<number> {
  /** The key of the next term, or 0 at the end. */
  abstract peek(): number;

  /** Removes the next term, after `peek` has given a positive key. */
  abstract pop(): number;

  *[Symbol.iterator](): Generator<number, void, undefined> {
    while (this.peek() > 0) {
      const term = this.pop();
      if (term !== 0) yield term;
    }
  }
}

/** A source that gives more zeros in a row than this is taken to be endless. */
const MOST_ZEROS = 100_000;

export function checkIterable(source: unknown, what: string): asserts source is Iterable<unknown> {
  if (typeof source !== "object" || source === null || !(Symbol.iterator in source)) {
    throw new TypeError(`expected ${what}, not ${describe(source)}`);
  }
}

/** Whether a second reader would miss the terms that the first has taken. */
export const isOneShot = (source: object): boolean => source instanceof Flow || "next" in source;

/** Gives the next nonzero term, or 0 at the end. */
export type Producer = () => number;

/** Reads an iterable on demand. Its nonzero terms must be finite and shrink by a factor of `decay` ≥ 1 or more. */
export function read(source: Iterable<number>, decay: 1 | 2): Producer {
  const iterator = source[Symbol.iterator]();
  let [index, previous] = [0, Infinity];
  return () => {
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
  };
}

/** Terms that are sorted by magnitude, which is their key. */
export class SortedFlow extends Flow {
  private readonly produce: Producer;
  /** NaN until it is read. */
  private head = Number.NaN;
  private failure: { readonly error: unknown } | undefined;

  constructor(produce: Producer) {
    super();
    this.produce = produce;
  }

  peek(): number {
    // A source that has thrown would look as if it had ended.
    if (this.failure !== undefined) throw this.failure.error;
    try {
      if (Number.isNaN(this.head)) this.head = this.produce();
    } catch (error) {
      this.failure = { error };
      throw error;
    }
    return Math.abs(this.head);
  }

  pop(): number {
    const term = this.head;
    this.head = Number.NaN;
    return term;
  }
}

export function toFlow(source: Iterable<number>): Flow {
  if (source instanceof Flow) return source;
  checkIterable(source, "terms sorted by magnitude");
  return new SortedFlow(read(source, 1));
}
