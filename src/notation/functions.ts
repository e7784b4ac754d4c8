import type { RoundingMode } from "../float/mode.ts";
import type { BinaryOperation, Register } from "./code.ts";
import { excerpt, NotationError } from "./error.ts";
import type { Scope } from "./scope.ts";
import type { Token } from "./tokens.ts";

export const ROUNDINGS: ReadonlyMap<string, RoundingMode> = new Map([
  ["rn", "nearest-even"],
  ["rna", "nearest-away"],
  ["ru", "up"],
  ["rd", "down"],
  ["rz", "toward-zero"],
]);

type Transform = "twoSum" | "fastTwoSum" | "twoProduct";

/** Also under the literature's names: Fast2Sum, 2Sum, two_prod, Fast2Mult, 2MultFMA. */
export function transformNamed(name: string): Transform | undefined {
  const plain = name.toLowerCase().replaceAll("_", "").replace("2", "two");
  if (plain === "twosum") return "twoSum";
  if (plain === "fasttwosum" || plain === "quicktwosum") return "fastTwoSum";
  return /^(fast)?two(product|prod|mult)(fma)?$/.test(plain) ? "twoProduct" : undefined;
}

export const isFunction = (name: string): boolean =>
  ROUNDINGS.has(name.toLowerCase()) || /^(abs|min|max|sqrt)$/i.test(name) || transformNamed(name) !== undefined;

function arity(name: Token, args: readonly Register[], count: 1 | 2): [Register, Register] {
  if (args.length === count) return args as [Register, Register];
  const wanted = count === 1 ? "one argument" : "two arguments";
  throw new NotationError(name, `${name.text} takes ${wanted}, not ${args.length}`);
}

export function unknownFunction(name: Token): NotationError {
  const hint = /^fma$/i.test(name.text)
    ? "write rn(a*b + c)"
    : "there are rn, rna, ru, rd, rz, abs, min, max, twoSum, fastTwoSum and twoProduct";
  return new NotationError(name, `unknown name "${excerpt(name.text)}" for a function: ${hint}`);
}

/** Emits a call of a function that has one value. */
export function call(scope: Scope, name: Token, args: readonly Register[]): Register {
  const op = name.text.toLowerCase();
  const mode = ROUNDINGS.get(op);
  if (mode !== undefined) {
    if (scope.isBound) throw new NotationError(name, "a bound cannot round");
    return scope.emit({ op: "round", a: arity(name, args, 1)[0], mode }, name);
  }
  if (op === "min" || op === "max") {
    if (args.length < 2) arity(name, args, 2);
    return args.reduce((a, b) => scope.emit({ op, a, b }, name));
  }
  if (op === "sqrt" && !scope.isBound) {
    throw new NotationError(name, "sqrt may stand only in a bound: symbolic numbers have no square roots");
  }
  if (op === "abs" || op === "sqrt") return scope.emit({ op, a: arity(name, args, 1)[0] }, name);
  throw new NotationError(name, `${name.text} gives two values: write high, low = ${name.text}(a, b)`);
}

/**
 * Emits an error-free transform. For floats, the low part of twoSum and twoProduct is the exact error, by the
 * theorems of Knuth and Dekker. fastTwoSum always runs its three operations, so a broken precondition shows.
 */
export function transform(scope: Scope, name: Token, args: readonly Register[]): [high: Register, low: Register] {
  const [a, b] = arity(name, args, 2);
  const exact = (op: BinaryOperation, x: Register, y: Register): Register => scope.emit({ op, a: x, b: y }, name);
  const rn = (x: Register): Register => scope.emit({ op: "round", a: x, mode: "nearest-even" }, name);
  const minus = (x: Register, y: Register): Register => rn(exact("subtract", x, y));
  const kind = transformNamed(name.text);
  const whole = exact(kind === "twoProduct" ? "multiply" : "add", a, b);
  const high = rn(whole);
  if (kind === "fastTwoSum") return [high, minus(b, minus(high, a))];
  if (scope.areFloats(args)) return [high, scope.knownFloat(exact("subtract", whole, high))];
  if (kind === "twoProduct") return [high, minus(whole, high)];
  const partOfA = minus(high, b);
  return [high, rn(exact("add", minus(a, partOfA), minus(b, minus(high, partOfA))))];
}
