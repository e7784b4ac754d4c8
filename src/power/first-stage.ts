// The fast approximation. docs/pow-error-analysis.md derives every bound quoted here; u = 2^−53, L = ln x, t = y·L.
import { powerOfTwo } from "../float/bits.ts";
import type { Approximation } from "./approximation.ts";
import { EXP_TABLE, LN2, LOG_TABLE, STEP } from "./tables.ts";

// V8 folds a module's own constants into compiled code, but reloads imported ones on each use.
const logTable = LOG_TABLE;
const expTable = EXP_TABLE;
const [LN2_HIGH, LN2_MIDDLE] = LN2;
const STEP_HIGH = STEP[0];
const STEP_REST = STEP[1] + STEP[2];
const STEPS_PER_UNIT = 1 / (STEP_HIGH + STEP_REST);

const view = new DataView(new ArrayBuffer(8));
const SMALLEST_NORMAL = powerOfTwo(-1022);
const TWO_TO_64 = powerOfTwo(64);
/** Adding and subtracting this rounds a double below 2^51 to an integer. */
const ROUNDER = 1.5 * powerOfTwo(52);

/** exp(746) overflows, and exp(−746) is below half the smallest subnormal. */
const LARGEST_T = 746;

/** The relative error is below EXP_ERROR + SERIES_ERROR·|y|·z² + PRODUCT_ERROR·|t|. */
const EXP_ERROR = 6.8 * powerOfTwo(-64);
const SERIES_ERROR = 2.6 * powerOfTwo(-53);
const PRODUCT_ERROR = powerOfTwo(-73);

/**
 * Approximates x^y to about 61 bits, or fewer when |y|·z² > 2^−10. Returns false, with only `t` to use, when x^y is
 * far out of range or y too large to split.
 */
export function firstStage(a: Approximation): boolean {
  const { y } = a;
  const subnormal = a.x < SMALLEST_NORMAL;
  const x = subnormal ? a.x * TWO_TO_64 : a.x;
  view.setFloat64(0, x, true);
  const word = view.getInt32(4, true);
  const e = (word >> 20) - (subnormal ? 1023 + 64 : 1023);
  const row = ((word & 0xfffff) + 0x400) >> 11;

  // z = m·r − 1 for the significand m of x, exactly; |z| ≤ 1.5·2^−10.
  const r = logTable[4 * row] as number;
  const centre = 1 + row * (1 / 512);
  const z = (x * powerOfTwo(1023 - (word >> 20)) - centre) * r + (centre * r - 1);

  // L = w + middle + z + series. w and middle are exact, and vanish next to 1. series is off by 2.02u·z².
  const w = e * LN2_HIGH + (logTable[4 * row + 1] as number);
  const middle = e * LN2_MIDDLE + (logTable[4 * row + 2] as number);
  const z2 = z * z;
  const series = z2 * (z * (1 / 3) - 1 / 2 + z2 * (z * (1 / 5) - 1 / 4 + z2 * (z * (1 / 7) - 1 / 6)));
  const logHigh = Math.fround(w + z + series);
  const logLow = w - logHigh + z + (middle + series);

  // Heads of 24 bits make both products with logHigh exact. t + tLow is off by 2.53u·|y|·z² + 12.1·2^−77·|t|.
  const yHigh = Math.fround(y);
  const t = yHigh * logHigh;
  const tLow = (y - yHigh) * logHigh + y * logLow;
  a.t = t;
  if (!(Math.abs(t) <= LARGEST_T)) return false;

  const steps = t * STEPS_PER_UNIT + ROUNDER - ROUNDER;
  const k = steps | 0;
  const v = t - steps * STEP_HIGH + (tLow - steps * STEP_REST);
  const v2 = v * v;
  const expm1 = v + v2 * (v * (1 / 6) + 1 / 2 + v2 * (v * (1 / 120) + 1 / 24));
  const head = expTable[2 * (k & 511)] as number;
  const tail = head * expm1 + (expTable[2 * (k & 511) + 1] as number);

  const high = head + tail;
  a.high = high;
  a.low = tail - (high - head);
  a.error = head * (EXP_ERROR + SERIES_ERROR * Math.abs(y) * z2 + PRODUCT_ERROR * Math.abs(t));
  a.e = e;
  a.row = row;
  a.z = z;
  a.k = k;
  return true;
}
