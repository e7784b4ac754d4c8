import { describe, expect, test } from "vitest";
import { correctlyRounded, exactness } from "../../oracles/index.ts";
import { ROUNDING_MODES } from "../../src/float/mode.ts";
import { classifyPow, pow } from "../../src/power/index.ts";
import { coreMathCases, linesOf, VECTORS } from "./vectors.ts";

const CRLIBM_MODES = { N: "nearest-even", P: "up", M: "down", Z: "toward-zero" };
const double = (high, low) => Buffer.from(high.padStart(8, "0") + low.padStart(8, "0"), "hex").readDoubleBE();

describe.skipIf(VECTORS === undefined)("outside vectors", () => {
  test("CRlibm's results", () => {
    const [title, ...lines] = linesOf("crlibm-pow.testdata");
    expect([title, lines.length]).toEqual(["pow", 10_003]);
    const wrong = lines.filter((line) => {
      const [mode, xHigh, xLow, yHigh, yLow, high, low] = line.split(/\s+/);
      return !Object.is(pow(double(xHigh, xLow), double(yHigh, yLow), CRLIBM_MODES[mode]), double(high, low));
    });
    expect(wrong).toEqual([]);
  });

  test.each(ROUNDING_MODES)("CORE-MATH's worst cases, %s", (mode) => {
    const cases = coreMathCases();
    expect(cases.length).toBeGreaterThan(9000);
    const isRight = ({ x, y }) => Object.is(pow(x, y, mode), correctlyRounded("pow", [x, y], mode).value);
    expect(cases.filter((pair) => !isRight(pair))).toEqual([]);
  });

  test("CORE-MATH's worst cases, classified", () => {
    expect(coreMathCases().filter(({ x, y }) => classifyPow(x, y) !== exactness("pow", [x, y]))).toEqual([]);
  });
});
