import type { Exponential, Expression, Line, Operator } from "../../oracles/symbolic.ts";
import type { Draw } from "./draw.ts";
import { drawSign } from "./floats.ts";

export const term = (c: number, slope = 0, offset = 0): Exponential => ({
  c: c + 0,
  slope: slope + 0,
  offset: offset + 0,
});

export const apply = (left: Expression, op: Operator, right: Expression): Expression => ({ op, left, right });

/** Domain: at least one summand. */
export const sumOf = (summands: readonly Expression[]): Expression => summands.reduce((sum, f) => apply(sum, "+", f));

/** Mostly 2 and 10. The others share only some primes with small denominators, or hold a prime twice. */
export const drawBase = (draw: Draw): number => draw.pick([2, 2, 2, 2, 10, 10, 4, 6, 12, 18]);

/** Now and then constant, which the paper allows. */
export function drawPrecision(draw: Draw): Line {
  const slope = draw.pick([1, 1, 1, 1, 1, 2, 2, 2, 3, 0]);
  return { slope, offset: slope === 0 ? draw.integer(2, 8) : draw.integer(-2, 3) };
}

const drawCoefficient = (draw: Draw, most = 7): number => drawSign(draw) * draw.integer(1, most);

/** A term of a degree in [low, high]. One offset in sixteen is large, which puts k0 far from 0. */
export const drawTerm = (draw: Draw, low: number, high: number): Exponential =>
  term(
    drawCoefficient(draw),
    draw.integer(low, high),
    draw.boolean(1 / 16) ? draw.integer(-24, 24) : draw.integer(-2, 2),
  );

const drawSum = (draw: Draw, low: number, high: number): Expression =>
  sumOf(draw.list(1, 3, () => drawTerm(draw, low, high)));

/**
 * A divisor of two terms, which half of the time is zero at a small k. Its leading coefficient is `lead`. With a lead
 * of 1, dividing by it adds no residue classes.
 */
export function drawDivisor(draw: Draw, lead = 1): Expression {
  const slope = draw.pick([1, 1, 2]);
  const low = draw.boolean() ? term(-lead, 0, slope * draw.integer(0, 6)) : drawTerm(draw, -1, slope - 1);
  return apply(term(lead, slope), "+", low);
}

/** f·h/h: the same function, but undefined wherever h is zero. */
export function disguise(draw: Draw, f: Expression): Expression {
  const h = drawDivisor(draw, draw.integer(1, 3));
  return apply(apply(f, "*", h), "/", h);
}

/** A tree whose expansion in β^k has only primes of the base in its denominators. */
function drawAperiodic(draw: Draw, depth: number): Expression {
  if (depth === 0) return drawTerm(draw, -2, 2);
  const part = (): Expression => drawAperiodic(draw, depth - 1);
  return draw.weighted<Expression>(
    [2, () => drawSum(draw, -2, 2)],
    [3, () => apply(part(), draw.pick(["+", "-", "*"]), part())],
    [3, () => apply(part(), "/", drawDivisor(draw))],
    [1, () => ({ op: "^", left: drawSum(draw, -1, 1), power: draw.integer(0, 3) })],
    [1, () => ({ op: "^", left: drawDivisor(draw), power: draw.integer(-2, -1) })],
  );
}

/** Small enough that a few of them together stay far below the limit on residue classes. */
const drawDenominator = (draw: Draw): Exponential => term(draw.pick([3, 7, 5, 9, 6, 14, 15, 21]));

/** A tree that is defined for large k, with true quotients, poles at small k and short periods. */
export function drawExpression(draw: Draw): Expression {
  return draw.weighted<Expression>(
    [4, () => drawAperiodic(draw, draw.integer(1, 2))],
    [4, () => apply(drawAperiodic(draw, 1), "/", drawDenominator(draw))],
    [1, () => apply(drawSum(draw, 0, 2), "/", apply(term(3, 1), "+", drawTerm(draw, -1, 0)))],
    [1, () => disguise(draw, drawSum(draw, -2, 2))],
  );
}

/** A nonzero value that tends to 0. */
function drawVanishing(draw: Draw): Expression {
  return draw.boolean() ? apply(term(drawCoefficient(draw)), "/", drawDivisor(draw)) : drawTerm(draw, -2, -1);
}

/** An integer plus something that is exactly or nearly 0 or 1/2: the places where roundings change. */
function nearBoundary(draw: Draw, base: number, integer: Expression): Expression {
  const half = draw.boolean(0.7) ? [term(base / 2, 0, -1)] : [];
  return sumOf([integer, ...half, ...(draw.boolean(0.55) ? [drawVanishing(draw)] : [])]);
}

/** The terms of a symbolic integer below the degree `slope`, down to an integer constant. */
const drawLowerTerms = (draw: Draw, slope: number): Expression[] => [
  ...(slope > 1 ? draw.list(0, 1, () => drawTerm(draw, 1, slope - 1)) : []),
  ...draw.list(0, 1, () => term(drawCoefficient(draw))),
];

/** A value of about p digits before the point, next to a rounding boundary on at least some residue classes. */
function drawSignificand(draw: Draw, base: number, { slope, offset }: Line): Expression {
  const [least, past] = [term(1, slope, offset - 1), term(1, slope, offset)];
  const lower = (): Expression[] => drawLowerTerms(draw, slope);
  return draw.weighted<Expression>(
    [3, () => nearBoundary(draw, base, sumOf([least, ...lower()]))],
    [
      2,
      () =>
        nearBoundary(draw, base, sumOf([term(draw.integer(base + 1, base * base - 1), slope, offset - 2), ...lower()])),
    ],
    [4, () => nearBoundary(draw, base, apply(past, "-", term(draw.pick([1, 1, 1, 2]))))],
    [1, () => apply(past, "+", drawVanishing(draw))],
    [
      2,
      () => {
        const { c } = drawDenominator(draw);
        return nearBoundary(draw, base, apply(sumOf([term(c - 1, slope, offset), ...lower()]), "/", term(c)));
      },
    ],
  );
}

/** f, often negated or scaled by a power of the base, and sometimes with a pole that cancels. */
function vary(draw: Draw, f: Expression, scaled: boolean): Expression {
  const factor = scaled ? term(drawSign(draw), draw.integer(-2, 1), draw.integer(-2, 2)) : term(drawSign(draw));
  const moved = factor.c === 1 && factor.slope === 0 && factor.offset === 0 ? f : apply(factor, "*", f);
  return draw.boolean(0.1) ? disguise(draw, moved) : moved;
}

/** A value that is hard to round to the precision: a tie, a near-tie, a carry, a float, or any tree. */
export function drawHardToRound(draw: Draw, base: number, precision: Line): Expression {
  return draw.boolean(0.3) ? drawExpression(draw) : vary(draw, drawSignificand(draw, base, precision), true);
}

/** A symbolic integer, often one whose terms are not integers by themselves. */
export function drawSymbolicInteger(draw: Draw, base: number): Expression {
  const constant = (): Expression => term(draw.integer(-7, 7));
  const part = (): Expression =>
    draw.weighted<Expression>(
      [2, () => drawTerm(draw, 1, 3)],
      [1, () => apply(apply(term(1, draw.integer(1, 2)), "-", term(1)), "/", term(base - 1))],
      // Fermat's little theorem.
      [
        1,
        () => {
          const prime = draw.pick([3, 5]);
          return apply(apply(term(1, prime), "-", term(1, 1)), "/", term(prime * draw.pick([1, 2, 4])));
        },
      ],
      [1, () => apply(apply(term(1, draw.integer(2, 3)), "-", term(1)), "/", apply(term(1, 1), "-", term(1)))],
    );
  const cancelling = (): Expression => {
    const f = part();
    return apply(apply(f, "+", constant()), "-", f);
  };
  return vary(draw, draw.boolean(0.25) ? cancelling() : sumOf([constant(), ...draw.list(1, 2, part)]), false);
}

/** A value that is hard to round to an integer, or any tree. */
export function drawNearInteger(draw: Draw, base: number): Expression {
  if (draw.boolean(0.35)) return drawExpression(draw);
  const integer = drawSymbolicInteger(draw, base);
  return nearBoundary(draw, base, draw.boolean(0.25) ? apply(integer, "/", drawDenominator(draw)) : integer);
}

/** A nonempty sum of exponentials as in equations (2) to (4): signed digits, and exponents that fall for large k. */
export function drawExponentialSum(draw: Draw, base: number): Exponential[] {
  let [slope, offset] = [draw.integer(-2, 3), draw.integer(-3, 3)];
  return draw.list(1, 4, (index) => {
    if (index > 0 && draw.boolean(0.6)) [slope, offset] = [slope - draw.integer(1, 2), draw.integer(-4, 6)];
    else if (index > 0) offset -= draw.integer(1, 2);
    return term(draw.boolean() ? drawCoefficient(draw, base - 1) : drawSign(draw), slope, offset);
  });
}
