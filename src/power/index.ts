export type { Dyadic } from "../float/dyadic.ts";
export type { RoundingMode } from "../float/mode.ts";
export { classifyPowIn, type PowerFormat } from "./any-precision.ts";
export { classifyPow, type Exactness } from "./classify.ts";
export { detectExactCase, isAHigherSquare } from "./paper.ts";
export { pow } from "./pow.ts";
