import type { Fraction } from "../../oracles/fraction.ts";
import * as fraction from "../../oracles/fraction.ts";
import { getFraction, mpfr, register, setInteger, UP } from "../../oracles/mpfr.ts";
import { Rational } from "../exact/rational.ts";
import { UsageError } from "../harness/usage-error.ts";
import { type Arithmetic, execute } from "../notation/code.ts";
import { NotationError } from "../notation/error.ts";
import { readExpression, readWhole } from "../notation/expression.ts";
import { Scope } from "../notation/scope.ts";
import { checkBits } from "../symbolic/limits.ts";

const [radicand, root] = [register(64), register(1024)];

/** √(n/d) = √(n·d)/d: exact if it is rational and short, and otherwise right to 1,024 bits. */
function squareRoot({ n, d }: Rational): Rational {
  if (n < 0n) throw new RangeError("the square root of a negative number");
  setInteger(radicand, n * d);
  mpfr.mpfr_sqrt(root, radicand, UP);
  const top = getFraction(root);
  return Rational.of(top.n, top.d * d);
}

function power(x: Rational, exponent: Rational): Rational {
  if (exponent.d === 2n || exponent.d === 4n) return squareRoot(power(x, exponent.add(exponent)));
  if (!exponent.isInteger()) throw new RangeError("an exponent must be a multiple of 1/4");
  checkBits(Math.abs(Number(exponent.n)) * (x.abs().n * x.d).toString(2).length);
  return x.power(Number(exponent.n));
}

function arithmeticAt(precision: number): Arithmetic<Rational> {
  const parameters = { p: Rational.of(precision), beta: Rational.of(2), u: Rational.of(2).power(-precision) };
  return {
    constant: (value) => value,
    parameter(name) {
      if (name === "k") throw new RangeError("this bound has no k: write it in u or p");
      return parameters[name];
    },
    round() {
      throw new RangeError("a bound cannot round");
    },
    unary: (op, x) => (op === "sqrt" ? squareRoot(x) : x[op]()),
    binary(op, x, y) {
      if (op === "min" || op === "max") return x.compare(y) < 0 === (op === "min") ? x : y;
      return op === "power" ? power(x, y) : x[op](y);
    },
  };
}

/** The value of a bound such as `3*u^2 + 13*u^3` at a binary precision. */
export function boundAt(text: string, precision: number): Fraction {
  try {
    const { code, register, at } = readWhole({ name: "bound", text }, (cursor) =>
      readExpression(cursor, new Scope(true)),
    );
    const value = execute(code, arithmeticAt(precision))[register] as Rational;
    const size = fraction.approximate(value);
    if (size > 1e-300 && size < 1e200) return { n: value.n, d: value.d };
    throw new NotationError(
      at,
      value.n > 0n ? "the bound must lie between 1e-300 and 1e200" : "the bound must be positive",
    );
  } catch (error) {
    throw error instanceof NotationError ? new UsageError(error.message) : error;
  }
}
