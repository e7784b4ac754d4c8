// Apart from the functions, so that reading the names does not start MPFR.

// biome-ignore format: a table
export const UNARY = [
  "sqrt", "cbrt", "exp", "exp2", "exp10", "expm1", "log", "log2", "log10", "log1p", "sin", "cos", "tan",
  "asin", "acos", "atan", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh", "erf", "erfc", "gamma",
] as const;
export const BINARY = ["add", "sub", "mul", "div", "pow", "hypot", "atan2"] as const;

/** A function under MPFR's name for it. */
export type FunctionName = (typeof UNARY)[number] | (typeof BINARY)[number] | "fma";

export const FUNCTION_NAMES: readonly FunctionName[] = [...UNARY, ...BINARY, "fma"];
