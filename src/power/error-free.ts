// Error-free transforms that return the error alone, so that nothing is allocated. Their operands here stay far
// from overflow and underflow.

/** Veltkamp's constant, 2^27 + 1. */
const SPLITTER = 134217729;

/** a·b − RN(a·b), exactly: Dekker's product. */
export function productError(a: number, b: number): number {
  const scaledA = SPLITTER * a;
  const scaledB = SPLITTER * b;
  const aHigh = scaledA - (scaledA - a);
  const bHigh = scaledB - (scaledB - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** a + b − RN(a + b), exactly: Fast2Sum, larger operand first. */
export function sumError(a: number, b: number): number {
  return Math.abs(a) >= Math.abs(b) ? b - (a + b - a) : a - (a + b - b);
}
