// Numbers in a symbolic precision, after Jeannerod, Louvet, Muller and Plet, "A Library for Symbolic Floating-Point
// Arithmetic". docs/symbolic.md is the manual.

export { Rational } from "../exact/rational.ts";
export type { RoundingMode } from "../float/mode.ts";
export { NotationError } from "../notation/error.ts";
export { type ParseOptions, parse, parsePrecision } from "../notation/parse.ts";
export type { Affine } from "./affine.ts";
export { type Domain, type MergedClass, mergeClasses } from "./classes.ts";
export { LimitError, SymbolicError } from "./errors.ts";
export type { Series, SeriesTerm, ValueInU } from "./in-u.ts";
export { type Constant, type Operand, SymbolicNumber } from "./number.ts";
export type { Sign } from "./order.ts";
export type { Radical } from "./radical.ts";
