import { Arbitrary, type Random, Stream, Value } from "fast-check";
import { type Draw, Drawer, Recorder, type Tape } from "./draw.ts";
import { editsAt, isSimpler } from "./simplify-tape.ts";

interface Context {
  readonly tape: Tape;
  /** Where the last edit worked. The next search starts there, so one pass over a tape takes linear time. */
  readonly cursor: number;
}

/** Fresh choices from one of fast-check's random sources. */
export const randomChooser =
  (random: Random) =>
  (min: number, max: number): number =>
    min === max ? min : random.nextInt(min, max);

class Constructed<T> extends Arbitrary<T> {
  private readonly build: (draw: Draw) => T;

  constructor(build: (draw: Draw) => T) {
    super();
    this.build = build;
  }

  generate(random: Random): Value<T> {
    // The state of the source stands for the tape, which is recorded only if the value is shrunk.
    const start = random.clone();
    return new Value(this.build(new Drawer(randomChooser(random))), start);
  }

  canShrinkWithoutContext(_value: unknown): _value is T {
    return false;
  }

  shrink(_value: T, context: unknown): Stream<Value<T>> {
    if (context === undefined) return Stream.nil();
    if ("tape" in (context as Context | Random)) return new Stream(this.simplerValues(context as Context));
    const recorder = new Recorder(randomChooser((context as Random).clone()));
    this.build(recorder);
    return new Stream(this.simplerValues({ tape: recorder.tape, cursor: 0 }));
  }

  private *simplerValues({ tape, cursor }: Context): Generator<Value<T>> {
    const { length } = tape.choices;
    for (let step = 0; step < length; step++) {
      const position = (cursor + step) % length;
      for (const choices of editsAt(tape, position)) {
        const recorder = new Recorder((min, max, at, target) => Math.min(max, Math.max(min, choices[at] ?? target)));
        const value = this.build(recorder);
        if (isSimpler(recorder.tape, tape)) yield new Value(value, { tape: recorder.tape, cursor: position });
      }
    }
  }
}

/**
 * An ordinary fast-check `Arbitrary` from a function that builds one case. Later choices may depend on earlier
 * ones, so hypotheses are built in and not filtered for. `build` must depend on its draws alone.
 */
export function construct<T>(build: (draw: Draw) => T): Arbitrary<T> {
  return new Constructed(build);
}
