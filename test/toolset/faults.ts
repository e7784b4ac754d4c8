import { pairModel } from "../../src/float/pair-model.ts";
import { expectCaught } from "../support/statements.ts";

/** A model with some operations replaced. `change` gets the real one. */
export const faultyModel = (change) => (format) => {
  const model = pairModel(format);
  return { ...model, ...change(model) };
};

/** A model whose sums, and rounding to nearest, go by another mode. */
export const roundingBy = (mode) =>
  faultyModel((model) => ({
    round: (x, asked = "nearest-even") => model.round(x, asked === "nearest-even" ? mode : asked),
    add: (a, b) => model.add(a, b, mode),
    subtract: (a, b) => model.subtract(a, b, mode),
  }));

/** The statement without its hypotheses, on cases that `spoil` takes out of them. */
export const withoutHypothesis = (statement, spoil) => ({
  ...statement,
  assume: undefined,
  given: statement.given.map(spoil),
});

/** Generated cases alone must expose the fault, and for the reason given. */
export async function expectCaughtBySampling(statement, reason, runs = 250) {
  const caught = await expectCaught({ ...statement, enumerate: undefined }, { runs });
  if (!reason.test(caught.failure.reason)) throw new Error(`caught for another reason: ${caught.failure.reason}`);
  return caught;
}
