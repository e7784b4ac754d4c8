// Compares pow with MPFR on many random cases: npx tsx scripts/power-against-mpfr.ts [CASES] [SEED]
import { correctlyRounded } from "../oracles/index.ts";
import { toHex } from "../src/float/hex.ts";
import { ROUNDING_MODES } from "../src/float/mode.ts";
import { randomChooser } from "../src/generators/construct.ts";
import { Recorder } from "../src/generators/draw.ts";
import { drawEverydayPower, drawPowerCase, drawPowerInRange } from "../src/generators/power.ts";
import { randomFor } from "../src/harness/random.ts";
import { EXITS, exitOf, pow } from "../src/power/pow.ts";

const [cases = 50_000_000, seed = 1] = process.argv.slice(2).map(Number);
if (!(Number.isSafeInteger(cases) && cases > 0 && Number.isSafeInteger(seed))) {
  console.error("error: CASES must be a positive integer, and SEED an integer");
  process.exit(2);
}

const SOURCES = [drawEverydayPower, drawPowerInRange, drawPowerCase];
const choose = randomChooser(randomFor("power-against-mpfr", seed));
const exits = new Map(EXITS.map((exit) => [exit, 0]));
let wrong = 0;

for (let done = 1; done <= cases; done++) {
  const draw = new Recorder(choose);
  const { x, y } = draw.pick(SOURCES)(draw);
  const mode = draw.pick(ROUNDING_MODES);
  const [actual, expected] = [pow(x, y, mode), correctlyRounded("pow", [x, y], mode).value];
  if (!Object.is(actual, expected)) {
    wrong++;
    console.log(`pow(${toHex(x)}, ${toHex(y)}, ${mode}) is ${toHex(actual)}, and MPFR gives ${toHex(expected)}`);
  }
  const exit = exitOf(x, y, mode);
  exits.set(exit, (exits.get(exit) ?? 0) + 1);
  if (done % 1_000_000 === 0) console.error(`${done} cases, ${wrong} wrong`);
}

for (const [exit, count] of exits) console.log(`${String(count).padStart(10)}  ${exit}`);
console.log(`${cases} cases from seed ${seed}: ${wrong} wrong`);
process.exitCode = wrong === 0 ? 0 : 1;
