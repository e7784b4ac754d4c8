/** An operation that has no answer: a division by zero, an odd base, values that do not mix, a bad argument. */
export class SymbolicError extends Error {
  override readonly name: string = "SymbolicError";
}

/** An answer that exists but is past one of the engine's limits. */
export class LimitError extends SymbolicError {
  override readonly name: string = "LimitError";
}

/** An argument as a message shows it. */
export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (Array.isArray(value)) return "an array";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

export function checkInteger(value: number, what: string, least = -Infinity): void {
  if (Number.isSafeInteger(value) && value >= least) return;
  const range = least === -Infinity ? "" : ` of at least ${least}`;
  throw new SymbolicError(`${what} must be an integer${range}, not ${describe(value)}`);
}
