export type { Rational } from "../exact/rational.ts";
export type { Terms } from "./checks.ts";
export { fromRational, toDouble, toRational } from "./convert.ts";
export { fromDecimal, toDecimal } from "./decimal.ts";
export { type Stream, type StreamSource, stream } from "./online/stream.ts";
export { mergeQueue, partialProducts, priorityQueue, sigma3 } from "./online/tools.ts";
export { add, compare, divide, multiply, sign, subtract } from "./operations.ts";
export {
  isPriestNonoverlapping,
  isPseudoExpansion,
  isShewchukNonoverlapping,
  isUlpNonoverlapping,
  ulp,
  uls,
} from "./overlap.ts";
export { renormalize, vecSum, vecSumErrBranch } from "./renormalize.ts";
export { fastTwoSum, fma, twoProduct, twoSum } from "./transforms.ts";
