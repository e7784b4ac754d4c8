import { correctlyRounded, exactness } from "../../oracles/functions.ts";
import { fma } from "../../src/expansion/index.ts";
import { product } from "../../src/generators/chains.ts";
import { construct } from "../../src/generators/construct.ts";
import { drawFmaTriple } from "../../src/generators/operands.ts";
import { defineStatement } from "../../src/harness/statement.ts";
import { expectSame } from "../../src/harness/verdict.ts";
import { allFinite, hasSubnormal } from "./judge.ts";

const EDGES = [0, Number.MIN_VALUE, 0.5, 1, 2, Number.MAX_VALUE, Infinity].flatMap((x) => [x, -x]).concat(Number.NaN);
const EDGE_TRIPLES = product<[number, number, number]>(EDGES, EDGES, EDGES);
const named = ([a, b, c]: readonly [number, number, number]) => ({ a, b, c });

export const fmaRoundsOnce = (engine = { fma }) =>
  defineStatement({
    id: "expansion/fma",
    claim: "For all doubles, fma gives $\\mathrm{RN}(ab + c)$ with the special values and signed zeros of IEEE 754.",
    given: construct((draw) => named(drawFmaTriple(draw))),
    enumerate: [
      {
        domain: "all triples of NaN and ± 0, 2^-1074, 1/2, 1, 2, the largest double and infinity",
        size: EDGE_TRIPLES.size,
        at: (index) => named(EDGE_TRIPLES.at(index)),
      },
    ],
    runs: 10_000,
    assume: ({ a, b, c }) => [a, b, c].every((x) => typeof x === "number"),
    facts: ({ a, b, c }) => correctlyRounded("fma", [a, b, c]).value,
    classes: {
      "rounding twice differs": ({ a, b, c }, result) => !Object.is(a * b + c, result),
      tie: ({ a, b, c }) => exactness("fma", [a, b, c]) === "midpoint",
      cancellation: ({ c }, result) => Math.abs(result) * 1024 < Math.abs(c),
      "subnormal result": (_, result) => hasSubnormal([result]),
      "only the product overflows": ({ a, b }, result) => !Number.isFinite(a * b) && Number.isFinite(result),
      "negative zero": (_, result) => Object.is(result, -0),
      "infinite or NaN operand": ({ a, b, c }) => !allFinite([a, b, c]),
    },
    check: ({ a, b, c }, result) => expectSame(engine.fma(a, b, c), result, "the result is not correctly rounded"),
  });
