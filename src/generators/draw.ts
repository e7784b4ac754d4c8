/**
 * A source of choices for a generator. Each choice is recorded, and shrinking runs the generator again on
 * simpler choices, so a shrunk case meets every hypothesis that the generator builds in.
 */
export interface Draw {
  /** A uniform integer in [min, max], both safe integers. It shrinks toward the one nearest to zero. */
  integer(min: number, max: number): number;
  /** A uniform integer in [0, 2^count). It shrinks toward zero. */
  bits(count: number): bigint;
  /** True with the given probability (default 1/2). It shrinks to false. */
  boolean(probability?: number): boolean;
  /** One of the options, uniformly. It shrinks toward the first. */
  pick<T>(options: readonly T[]): T;
  /** Runs one of the builders, with chances in proportion to the integer weights. It shrinks toward the first. */
  weighted<T>(...options: readonly (readonly [weight: number, build: () => T])[]): T;
  /** From `min` to `max` elements. It shrinks by dropping elements and by simplifying them. */
  list<T>(min: number, max: number, build: (index: number) => T): T[];
}

/** The choices behind one value. */
export interface Tape {
  readonly choices: number[];
  /** For each choice, the value that it shrinks toward. */
  readonly targets: number[];
  /** List elements: the choices [start, end) can go if the list's length, at `lengthAt`, goes down by one. */
  readonly elements: { readonly start: number; readonly end: number; readonly lengthAt: number }[];
}

/** Gives the choice at `position`, in [min, max]; `target` is the simplest one. */
export type Chooser = (min: number, max: number, position: number, target: number) => number;

/** A `Draw` that keeps no record. Most cases hold, and are never shrunk. */
export class Drawer implements Draw {
  private readonly choose: (min: number, max: number) => number;

  constructor(choose: (min: number, max: number) => number) {
    this.choose = choose;
  }

  integer(min: number, max: number): number {
    if (!(min <= max && Number.isSafeInteger(min) && Number.isSafeInteger(max))) {
      throw new RangeError(`cannot draw an integer from ${min} to ${max}`);
    }
    // Adding 0 turns −0 into 0.
    return this.choose(min, max) + 0;
  }

  bits(count: number): bigint {
    let value = 0n;
    for (let left = count; left > 0; left -= 30) {
      const width = Math.min(left, 30);
      value = (value << BigInt(width)) | BigInt(this.integer(0, (1 << width) - 1));
    }
    return value;
  }

  boolean(probability = 0.5): boolean {
    return this.integer(0, 1023) >= 1024 * (1 - probability);
  }

  pick<T>(options: readonly T[]): T {
    return options[this.integer(0, options.length - 1)] as T;
  }

  weighted<T>(...options: readonly (readonly [weight: number, build: () => T])[]): T {
    let total = 0;
    for (const option of options) total += option[0];
    let rest = this.integer(0, total - 1);
    for (const option of options) {
      rest -= option[0];
      if (rest < 0) return option[1]();
    }
    throw new RangeError("weights must be positive integers");
  }

  list<T>(min: number, max: number, build: (index: number) => T): T[] {
    const list: T[] = [];
    for (let index = 0, length = this.integer(min, max); index < length; index++) list.push(build(index));
    return list;
  }
}

export class Recorder extends Drawer {
  readonly tape: Tape;

  constructor(choose: Chooser) {
    const tape: Tape = { choices: [], targets: [], elements: [] };
    super((min, max) => {
      const target = Math.max(min, Math.min(max, 0));
      const choice = choose(min, max, tape.choices.length, target) + 0;
      tape.choices.push(choice);
      tape.targets.push(target);
      return choice;
    });
    this.tape = tape;
  }

  override list<T>(min: number, max: number, build: (index: number) => T): T[] {
    const { choices, elements } = this.tape;
    const lengthAt = choices.length;
    const length = this.integer(min, max);
    const list: T[] = [];
    for (let index = 0; index < length; index++) {
      const start = choices.length;
      list.push(build(index));
      if (length > min) elements.push({ start, end: choices.length, lengthAt });
    }
    return list;
  }
}
