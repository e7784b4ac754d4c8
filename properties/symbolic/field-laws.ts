import { type Expression, valueAt } from "../../oracles/symbolic.ts";
import { construct } from "../../src/generators/construct.ts";
import { apply, drawBase, drawExpression } from "../../src/generators/symbolic.ts";
import { defineStatement, type Statement } from "../../src/harness/statement.ts";
import { allOf, expectThat } from "../../src/harness/verdict.ts";
import { symbolic } from "../papers.ts";
import { isValue, show } from "./cases.ts";
import { build, type Engine, realEngine } from "./engine.ts";
import { expectFormula } from "./judge.ts";

type Law = (f: Expression, g: Expression, h: Expression) => [Expression, Expression];

const LAWS: Record<string, Law> = {
  "f + g = g + f": (f, g) => [apply(f, "+", g), apply(g, "+", f)],
  "f g = g f": (f, g) => [apply(f, "*", g), apply(g, "*", f)],
  "(f + g) + h = f + (g + h)": (f, g, h) => [apply(apply(f, "+", g), "+", h), apply(f, "+", apply(g, "+", h))],
  "(f g) h = f (g h)": (f, g, h) => [apply(apply(f, "*", g), "*", h), apply(f, "*", apply(g, "*", h))],
  "f (g + h) = f g + f h": (f, g, h) => [
    apply(f, "*", apply(g, "+", h)),
    apply(apply(f, "*", g), "+", apply(f, "*", h)),
  ],
  "(f - g) + g = f": (f, g) => [apply(apply(f, "-", g), "+", g), f],
  "(f / h) h = f": (f, _, h) => [apply(apply(f, "/", h), "*", h), f],
  "h^5 h^-4 = h": (_, __, h) => [apply({ op: "^", left: h, power: 5 }, "*", { op: "^", left: h, power: -4 }), h],
};

interface Input {
  readonly base: number;
  readonly law: string;
  readonly f: Expression;
  readonly g: Expression;
  readonly h: Expression;
}

const sides = ({ law, f, g, h }: Input): [Expression, Expression] => (LAWS[law] as Law)(f, g, h);

export const fieldLaws = (engine: Engine = realEngine): Statement =>
  defineStatement({
    id: "symbolic/field-laws",
    source: { paper: symbolic, name: "Section 2.2" },
    claim:
      "SQ is a field. The two sides of each law have the same normal form, and it has the exact value of the expression for every $k \\ge k_0$.",
    runs: 600,
    given: construct<Input>((draw) => ({
      law: draw.pick(Object.keys(LAWS)),
      base: drawBase(draw),
      f: drawExpression(draw),
      g: drawExpression(draw),
      h: drawExpression(draw),
    })),
    assume: (input) => Object.hasOwn(LAWS, input.law) && sides(input).every((f) => isValue({ base: input.base, f })),
    show,
    classes: Object.fromEntries(Object.keys(LAWS).map((name) => [name, ({ law }: Input) => law === name])),
    check: (input) => {
      const { base, law } = input;
      const [left, right] = sides(input);
      const [actual, expected] = [build(engine, left, base), build(engine, right, base)];
      return allOf(
        expectFormula(actual, (k) => valueAt(left, base, k), "the left side"),
        expectFormula(expected, (k) => valueAt(right, base, k), "the right side"),
        expectThat(actual.equals(expected), `${law} fails`, { actual, expected }),
      );
    },
  });
