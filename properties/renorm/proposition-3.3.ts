import { construct } from "../../src/generators/construct.ts";
import { defineStatement } from "../../src/harness/statement.ts";
import { isPriestOverlap, source } from "./cases.ts";
import { priestOverlapLists } from "./domains.ts";
import { type Engine, realEngine } from "./engine.ts";
import { firstLevel } from "./first-level.ts";
import { drawPriestOverlap } from "./sampling.ts";

export const proposition33 = (engine: Engine = realEngine) =>
  defineStatement({
    id: "renorm/proposition-3.3",
    source: source("Proposition 3.3"),
    claim:
      "If the terms overlap by at most $d \\le p - 2$ digits as Definition 3.1 means it, then VecSum returns as many " +
      "floats of the same sum, S-nonoverlapping, with zeros perhaps among them.",
    given: construct(drawPriestOverlap),
    enumerate: priestOverlapLists(),
    assume: isPriestOverlap,
    ...firstLevel(engine),
  });
