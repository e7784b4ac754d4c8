import { construct } from "../../src/generators/construct.ts";
import { defineStatement } from "../../src/harness/statement.ts";
import { isIvs, source } from "./cases.ts";
import { ivsLists } from "./domains.ts";
import { type Engine, realEngine } from "./engine.ts";
import { firstLevel } from "./first-level.ts";
import { drawIvs } from "./sampling.ts";

export const theorem44 = (engine: Engine = realEngine) =>
  defineStatement({
    id: "renorm/theorem-4.4",
    source: source("Theorem 4.4"),
    claim:
      "If a list of fewer than $2 + 2^{p-1}$ floats has the IVS_P property, then VecSum returns as many floats of the " +
      "same sum with the OVS_P property: each nonzero one is a multiple of some $2^e$ that is above the next.",
    given: construct((draw) => drawIvs(draw)),
    enumerate: ivsLists(),
    assume: isIvs,
    ...firstLevel(engine),
  });
