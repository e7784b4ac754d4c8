// The exact sign of a 3×3 determinant, from as few terms of its entries as it needs. Run: node examples/determinant.js
import { argv } from "node:process";
import { fileURLToPath } from "node:url";
import { divide, mergeQueue, multiply, partialProducts, priorityQueue, sigma3, stream } from "ulpcheck/expansion";

/** The stream of a·b − c·d. */
const minor = (a, b, c, d) => sigma3(mergeQueue(partialProducts(a, b), partialProducts(c.negate(), d)));

/** −1, 0 or 1, for three rows of numbers, arrays of terms, iterables or streams. */
export function determinantSign(rows) {
  const [[a, b, c], [d, e, f], [g, h, i]] = rows.map((row) => row.map((entry) => stream(entry)));
  const products = priorityQueue([
    partialProducts(a, minor(e, i, f, h)),
    partialProducts(b, minor(f, g, d, i)),
    partialProducts(c, minor(d, h, e, g)),
  ]);
  return sigma3(products).sign();
}

function report(name, rows) {
  let read = 0;
  function* counted(terms) {
    for (const term of terms) {
      read++;
      yield term;
    }
  }
  const sign = determinantSign(rows.map((row) => row.map(counted)));
  console.log(`${name}: sign ${sign}, from ${read} of ${rows.flat(2).length} terms`);
}

if (argv[1] === fileURLToPath(import.meta.url)) {
  // Entries of 12 terms, large enough that the lowest bits of their triple products do not underflow.
  const row = (...divisors) => divisors.map((divisor) => divide([1e100], [divisor], 12));
  const [first, second] = [row(3, 7, 11), row(13, 17, 19)];
  const twiceFirst = first.map((entry) => multiply(entry, [2]));
  const nudged = [twiceFirst[0].slice(0, -1), ...twiceFirst.slice(1)];
  report("easy", [first, second, row(23, 29, 31)]);
  report("nearly singular", [first, second, nudged]);
  report("singular", [first, second, twiceFirst]);
}
