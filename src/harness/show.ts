import { inspect } from "node:util";
import { approximate, type Fraction, reduce } from "../../oracles/fraction.ts";
import { dyadicToHex, toHex } from "../float/hex.ts";
import type { Shown } from "./results.ts";

const MAX_TEXT = 6000;
const MAX_PICTURED = 64;

export function isFraction(value: unknown): value is Fraction {
  const { n, d } = (value ?? {}) as Partial<Fraction>;
  return typeof n === "bigint" && typeof d === "bigint" && d > 0n;
}

const isSmallInteger = (x: number): boolean => Number.isInteger(x) && Math.abs(x) < 100_000 && !Object.is(x, -0);

const doubleText = (x: number): string =>
  Number.isFinite(x) ? `${toHex(x)} (${Object.is(x, -0) ? "-0" : x})` : String(x);

function dyadicHex(value: Fraction): string | undefined {
  const { n, d } = reduce(value);
  return (d & (d - 1n)) === 0n ? dyadicToHex(n, 1 - d.toString(2).length) : undefined;
}

function fractionText(value: Fraction): string {
  const { n, d } = reduce(value);
  const exact = d === 1n ? `${n}` : `${n}/${d}`;
  const near = approximate(value);
  const decimal = Number.isFinite(near) && near !== 0 && (d !== 1n || exact.length > 60) ? `≈ ${near}` : undefined;
  const hex = dyadicHex(value);
  const forms = [hex, hex === undefined || exact.length <= 60 ? exact : undefined, decimal];
  const [first, ...others] = forms.filter((form) => form !== undefined);
  return others.length === 0 ? `${first}` : `${first} (${others.join(" ")})`;
}

const listOf = (value: unknown): unknown[] | undefined =>
  Array.isArray(value) || value instanceof Float64Array || value instanceof Float32Array ? [...value] : undefined;

function textOf(value: unknown, depth: number): string {
  if (typeof value === "number") return isSmallInteger(value) ? String(value) : doubleText(value);
  if (typeof value === "string" || typeof value === "bigint") return String(value);
  if (typeof value !== "object" || value === null || depth > 8) return inspect(value);
  if (isFraction(value)) return fractionText(value);
  const items = listOf(value)?.map((item) => textOf(item, depth + 1));
  if (items !== undefined) {
    const line = `[${items.join(", ")}]`;
    return depth > 0 || line.length <= 80 ? line : `[ ${items.join(",\n  ")} ]`;
  }
  if (typeof value.toString === "function" && value.toString !== Object.prototype.toString) return String(value);
  if ((Object.getPrototypeOf(value) ?? Object.prototype) !== Object.prototype) return inspect(value);
  const fields = Object.entries(value).map(([key, field]) => `${key}: ${textOf(field, depth + 1)}`);
  return `{ ${fields.join(", ")} }`;
}

function bitsOf(value: unknown, isResult: boolean): string[] | undefined {
  if (typeof value === "number") {
    return Number.isFinite(value) && (isResult || !isSmallInteger(value)) ? [toHex(value)] : undefined;
  }
  if (typeof value !== "object" || value === null) return undefined;
  if (isFraction(value)) {
    const hex = dyadicHex(value);
    return hex === undefined || hex.length > 600 ? undefined : [hex];
  }
  const terms = listOf(value) ?? [];
  const pictured = terms.length > 0 && terms.length <= MAX_PICTURED && terms.every(Number.isFinite);
  return pictured ? (terms as number[]).map(toHex) : undefined;
}

/** A value for people. Small integers in an input are counts as often as floats, so only results give them in hex. */
export function show(label: string, value: unknown, isResult = false): Shown {
  try {
    const text = isResult && typeof value === "number" ? doubleText(value) : textOf(value, 0);
    const bits = bitsOf(value, isResult);
    const shortened = text.length > MAX_TEXT ? `${text.slice(0, MAX_TEXT)}… (${text.length} characters)` : text;
    return { label, text: shortened, ...(bits && { bits }) };
  } catch {
    return { label, text: "a value that cannot be printed" };
  }
}

/** An input field by field, if it has fields. */
export function showFields(value: unknown): Shown[] {
  const hasFields = typeof value === "object" && value !== null && listOf(value) === undefined && !isFraction(value);
  return hasFields ? Object.entries(value).map(([label, field]) => show(label, field)) : [show("input", value)];
}
