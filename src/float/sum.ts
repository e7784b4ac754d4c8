/**
 * a + b − RN(a + b) exactly, whenever the rounded sum is finite: Fast2Sum on the ordered operands. The six-operation
 * 2Sum can overflow inside when an operand is the largest double; this cannot. Adding 0 turns −0 into 0.
 */
export function sumError(a: number, b: number): number {
  const sum = a + b;
  return (Math.abs(a) >= Math.abs(b) ? b - (sum - a) : a - (sum - b)) + 0;
}
