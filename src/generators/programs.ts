import { ROUNDING_MODES, type RoundingMode } from "../float/mode.ts";
import type { Draw } from "./draw.ts";

/** n/d·β^(slope·k). */
export type Term = readonly [n: number, d: number, slope: number];

export const STEP_FORMS = ["x + y", "x - y", "x*y", "x*y - z", "x/y", "x/3", "max(x, -y)", "abs(x) - y"] as const;

export interface ProgramStep {
  readonly form: (typeof STEP_FORMS)[number];
  /** x, y and z, as indices into the inputs followed by the earlier steps. */
  readonly operands: readonly [number, number, number];
  readonly mode: RoundingMode;
}

/** Each input is a sum of terms rounded to nearest, and each step rounds one expression. The last is the result. */
export interface Program {
  readonly base: number;
  readonly precision: { readonly slope: number; readonly offset: number };
  readonly inputs: readonly (readonly Term[])[];
  readonly steps: readonly ProgramStep[];
}

/**
 * The first input starts with 1 and is the only divisor, and one factor of each product is an input. That keeps the
 * denominators, and so the number of residue classes, small.
 */
export function drawProgram(draw: Draw): Program {
  const base = draw.pick([2, 10, 2, 6]);
  const precision = { slope: draw.pick([1, 2, 1, 3]), offset: draw.integer(-1, 1) };
  const lowerTerms = (top: number): Term[] =>
    draw.list(0, 2, (i): Term => [draw.integer(-12, 12), draw.pick([1, 2, 4]), top - 1 - i]);
  const others = draw.list(1, 2, (): Term[] => {
    const top = draw.integer(-2, 1);
    return [[draw.pick([1, -1, 2, 3, -5, 7]), draw.pick([1, 2, 4, 3]), top], ...lowerTerms(top)];
  });
  const inputs: Term[][] = [[[1, 1, 0], ...lowerTerms(0)], ...others];
  const steps = draw.list(1, 6, (i): ProgramStep => {
    const form = draw.pick(STEP_FORMS);
    const newest = inputs.length + i - 1;
    const any = (): number => draw.integer(0, newest);
    const y = form === "x/y" ? 0 : form.startsWith("x*y") ? draw.integer(0, inputs.length - 1) : any();
    return { form, operands: [draw.boolean(0.3) ? any() : newest, y, any()], mode: draw.pick(ROUNDING_MODES) };
  });
  return { base, precision, inputs, steps };
}

const FUNCTIONS = { "nearest-even": "rn", "nearest-away": "rna", up: "ru", down: "rd", "toward-zero": "rz" };

/** As a .ulp file. Its exact value is the first input, which is not zero for large k. */
export function programText({ base, precision, inputs, steps }: Program): string {
  const sum = (terms: readonly Term[]): string =>
    terms.map(([n, d, slope]) => `${n}/${d}*beta^(${slope}*k)`).join(" + ");
  return [
    `input ${inputs.map((_, i) => `v${i}`).join(", ")}`,
    ...steps.map(({ form, operands, mode }, i) => {
      const expression = form.replace(/\b[xyz]\b/g, (name) => `v${operands["xyz".indexOf(name)]}`);
      return `v${inputs.length + i} = ${FUNCTIONS[mode]}(${expression})`;
    }),
    `result v${inputs.length + steps.length - 1}`,
    "exact v0",
    `witness base ${base}, p = ${precision.slope}*k + ${precision.offset}`,
    ...inputs.map((terms, i) => `v${i} = rn(${sum(terms)})`),
  ].join("\n");
}
