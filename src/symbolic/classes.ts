import { smallGcd } from "../exact/modular.ts";
import { Rational } from "../exact/rational.ts";
import { checkInteger, SymbolicError } from "./errors.ts";
import { checkClasses } from "./limits.ts";

/** The k ≡ residue (mod modulus), with 0 ≤ residue < modulus. The paper's ω is the modulus. */
export interface ResidueClass {
  readonly modulus: number;
  readonly residue: number;
}

/** The k of a class from k0 on. k0 ≥ 0 lies in the class. */
export interface Domain extends ResidueClass {
  readonly k0: number;
}

export const EVERY_K: Domain = { modulus: 1, residue: 0, k0: 0 };

export const mod = (n: number, modulus: number): number => ((n % modulus) + modulus) % modulus;

/** The least member of the domain that is at least k. */
export function firstFrom({ modulus, k0 }: Domain, k: number): number {
  return k <= k0 ? k0 : k0 + Math.ceil((k - k0) / modulus) * modulus;
}

/** The domain without its members below k. */
export function startingAt(domain: Domain, k: number): Domain {
  return k <= domain.k0 ? domain : { modulus: domain.modulus, residue: domain.residue, k0: firstFrom(domain, k) };
}

/** A domain from a caller's fields: any residue, and any k0, which is moved up into the class. */
export function toDomain(fields: Partial<Domain>): Domain {
  if (typeof fields !== "object" || fields === null) throw new SymbolicError("a domain is { modulus, residue, k0 }");
  const { modulus = 1, residue = 0, k0 = 0 } = fields;
  checkInteger(modulus, "a modulus", 1);
  checkInteger(residue, "a residue");
  checkInteger(k0, "k0");
  checkClasses(modulus);
  return startingAt({ modulus, residue: mod(residue, modulus), k0: mod(residue, modulus) }, k0);
}

export const classToString = ({ modulus, residue }: ResidueClass): string => `k = ${residue} (mod ${modulus})`;

/** The k ≥ 0 that k ↦ ω·k + φ sends into the domain, if there are any. Domain: ω ≥ 1. */
export function preimage(domain: Domain, omega: number, phi: number): Domain | undefined {
  const modulus = domain.modulus / smallGcd(domain.modulus, omega);
  for (let residue = 0; residue < modulus; residue++) {
    if (mod(omega * residue + phi, domain.modulus) !== domain.residue) continue;
    return startingAt({ modulus, residue, k0: residue }, Math.ceil((domain.k0 - phi) / omega));
  }
  return undefined;
}

/** The k that lie in both, or undefined if the classes are disjoint. */
export function intersect(a: Domain, b: Domain): Domain | undefined {
  if (a.modulus < b.modulus) return intersect(b, a);
  if (a.modulus % b.modulus === 0) return a.residue % b.modulus === b.residue ? startingAt(a, b.k0) : undefined;
  const steps = preimage(b, a.modulus, a.residue);
  if (steps === undefined) return undefined;
  const modulus = a.modulus * steps.modulus;
  checkClasses(modulus);
  const residue = a.residue + a.modulus * steps.residue;
  return startingAt({ modulus, residue, k0: residue }, Math.max(a.k0, b.k0));
}

/** A class that is the union of its members' classes. */
export interface MergedClass<Case> extends Domain {
  readonly members: readonly [Case, ...Case[]];
}

function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, [Item, ...Item[]]> {
  const groups = new Map<Key, [Item, ...Item[]]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group === undefined) groups.set(key, [item]);
    else group.push(item);
  }
  return groups;
}

function unite<Case extends Domain>(members: [Case, ...Case[]], modulus: number, residue: number): MergedClass<Case> {
  // The union is good from just above the last k that any member leaves out.
  const lastGap = members.reduce((last, member) => Math.max(last, member.k0 - member.modulus), -Infinity);
  return { modulus, residue, k0: lastGap + modulus, members };
}

/** Coarsest classes first. Disjoint classes fill a class that holds them just when their densities add up to its own. */
function mergeAlike<Case extends Domain>(cases: [Case, ...Case[]]): MergedClass<Case>[] {
  if (cases.length === 1) return [unite(cases, cases[0].modulus, cases[0].residue)];
  const merged: MergedClass<Case>[] = [];
  const left = new Set(cases);
  const moduli = [...new Set(cases.map(({ modulus }) => modulus))];
  for (let modulus = 1; left.size > 0; modulus++) {
    if (!moduli.some((own) => own % modulus === 0)) continue;
    const inside = [...left].filter((member) => member.modulus % modulus === 0);
    for (const [residue, members] of groupBy(inside, (member) => member.residue % modulus)) {
      const share = members.reduce((sum, member) => sum.add(Rational.of(modulus, member.modulus)), Rational.ZERO);
      if (share.compare(Rational.ONE) < 0) continue;
      merged.push(unite(members, modulus, residue));
      for (const member of members) left.delete(member);
    }
  }
  return merged;
}

/**
 * Joins cases with the same key wherever their union is a residue class, and sorts the classes by residue.
 * The cases must be disjoint. A union covers no k that its members leave out.
 */
export function mergeClasses<Case extends Domain>(
  cases: readonly Case[],
  keyOf: (item: Case) => string = String,
): MergedClass<Case>[] {
  for (const item of cases) checkDomain(item);
  return [...groupBy(cases, keyOf).values()].flatMap(mergeAlike).sort((a, b) => a.residue - b.residue);
}

function checkDomain(domain: Domain): void {
  const { residue, k0, modulus } = toDomain(domain);
  if (modulus === domain.modulus && residue === domain.residue && k0 === domain.k0) return;
  throw new SymbolicError("a domain needs 0 <= residue < modulus, and a k0 >= 0 that lies in the class");
}

/**
 * The least k ≥ 0 of the class such that `holds` is true at every member from k up to k0. `holds` is called once for
 * each step down, and is taken for granted from k0 on.
 */
export function leastK0(domain: Domain, holds: (k: number) => boolean): number {
  let { k0 } = domain;
  while (k0 >= domain.modulus && holds(k0 - domain.modulus)) k0 -= domain.modulus;
  return k0;
}
