import { fastTwoSum, sigma3, threeSum, twoSum } from "../../src/expansion/arithmetic.ts";
import { pairModel } from "../../src/float/pair-model.ts";
import * as witnesses from "../../src/float/pair-witness.ts";

/** Everything that the toolset's statements put to the test. */
export const realEngine = { model: pairModel, ...witnesses, twoSum, fastTwoSum, threeSum, sigma3 };

export type Engine = typeof realEngine;
