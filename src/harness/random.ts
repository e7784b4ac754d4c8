import { createHash } from "node:crypto";
import { Random } from "fast-check";
import { xoroshiro128plusFromState } from "pure-rand/generator/xoroshiro128plus";

/** An independent random source for each list of keys, such as a seed, a statement id and a block. */
export function randomFor(...keys: readonly (string | number)[]): Random {
  const digest = createHash("sha256").update(JSON.stringify(keys)).digest();
  return new Random(xoroshiro128plusFromState([0, 4, 8, 12].map((offset) => digest.readInt32BE(offset))));
}
