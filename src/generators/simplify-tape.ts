import type { Tape } from "./draw.ts";

/** A simpler branch of a generator may need a few more choices than the one that it replaces. */
const MOST_GROWTH = 8;

/** By the first choice that differs in its distance from its target. Shrinking descends this order, so it ends. */
export function isSimpler(a: Tape, b: Tape): boolean {
  if (a.choices.length > b.choices.length + MOST_GROWTH) return false;
  const distance = (tape: Tape, i: number): number =>
    Math.abs((tape.choices[i] as number) - (tape.targets[i] as number));
  const i = a.choices.findIndex((_, position) => distance(a, position) !== distance(b, position));
  return i >= 0 && distance(a, i) < distance(b, i);
}

/** Distances below `distance`: tiny ones, then ever more of its leading bits, then a binary search. */
function smallerDistances(distance: number): Set<number> {
  const candidates = new Set([0, 1, 2, 3]);
  let top = 1;
  while (top * 2 <= distance) top *= 2;
  for (let unit = top; unit > 1; unit /= 16) candidates.add(distance - (distance % unit));
  for (let step = Math.floor(distance / 2); step >= 1; step = Math.floor(step / 2)) {
    candidates.add(distance - step);
    // A long search rarely pays on random bits: go on to the smallest steps.
    if (step > 4096 && step < distance / 16) step = 8;
  }
  return new Set([...candidates].filter((candidate) => candidate < distance));
}

/** The choices to try at one position of a tape: drop the list element that starts there, then lower the choice. */
export function* editsAt({ choices, targets, elements }: Tape, position: number): Generator<number[]> {
  for (const { start, end, lengthAt } of elements) {
    if (start !== position) continue;
    yield choices.with(lengthAt, (choices[lengthAt] as number) - 1).toSpliced(start, end - start);
  }
  const target = targets[position] as number;
  const offset = (choices[position] as number) - target;
  if (offset === 0) return;
  yield choices.slice(0, position);
  for (const distance of smallerDistances(Math.abs(offset))) {
    yield choices.with(position, target + Math.sign(offset) * distance);
  }
  // A simpler branch often takes fewer choices; dropping the spare ones keeps the later choices in their roles.
  for (let spare = 1; spare <= 3; spare++) yield choices.toSpliced(position, 1 + spare, target);
}
