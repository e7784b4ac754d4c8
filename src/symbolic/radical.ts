import type { Rational } from "../exact/rational.ts";
import { LATEX, type Style, type Summand, sum, summand, TEXT } from "./style.ts";

/** factor·radicand^(1/index). It is rational just when the radicand is 1, and then the index is 1 too. */
export class Radical {
  readonly factor: Rational;
  readonly radicand: bigint;
  readonly index: number;

  constructor(factor: Rational, radicand: bigint, index: number) {
    this.factor = factor;
    this.radicand = radicand;
    this.index = index;
    Object.freeze(this);
  }

  toString(): string {
    return sum([radicalSummand(this, [], TEXT)], TEXT);
  }

  toLatex(): string {
    return sum([radicalSummand(this, [], LATEX)], LATEX);
  }

  toJSON(): string {
    return this.toString();
  }
}

export function radicalSummand({ factor, radicand, index }: Radical, factors: string[], style: Style): Summand {
  return summand(factor, radicand === 1n ? factors : [style.root(radicand, index), ...factors], style);
}
