// Errors, and the checks on what plain JavaScript callers pass.

/** The terms of an expansion, most significant first. */
export type Terms = readonly number[] | Float64Array | Float32Array;

export const overflow = (what: string): RangeError => new RangeError(`overflow: ${what} is beyond the largest double`);

export const underflow = (what: string): RangeError =>
  new RangeError(`underflow: ${what} has bits below 2^-1074, so doubles cannot hold it exactly`);

export const divisionByZero = (): RangeError => new RangeError("division by zero");

export function describe(value: unknown): string {
  if (typeof value === "number" || value === null || value === undefined) return String(value);
  return Array.isArray(value) ? "an array" : typeof value === "object" ? "an object" : `a ${typeof value}`;
}

export function checkNumber(value: unknown, name: string): asserts value is number {
  if (typeof value !== "number") throw new TypeError(`${name} must be a number, not ${describe(value)}`);
}

export function checkFinite(value: unknown, name: string): asserts value is number {
  checkNumber(value, name);
  if (!Number.isFinite(value)) throw new RangeError(`${name} must be finite, not ${value}`);
}

export function checkCount(value: unknown, name: string, least = 1): void {
  checkNumber(value, name);
  if (!Number.isInteger(value) || value < least) {
    throw new RangeError(`${name} must be an integer of at least ${least}, not ${value}`);
  }
}

export const isArray = (value: unknown): value is Terms =>
  Array.isArray(value) || value instanceof Float64Array || value instanceof Float32Array;

export function checkArray(value: unknown, name: string): asserts value is Terms {
  if (!isArray(value)) throw new TypeError(`${name} must be an array of numbers, not ${describe(value)}`);
}

export function checkTerms(terms: unknown, name: string): asserts terms is Terms {
  checkArray(terms, name);
  for (let i = 0; i < terms.length; i++) {
    if (!Number.isFinite(terms[i])) checkFinite(terms[i], `${name}[${i}]`);
  }
}
