// Controls, halves of surrogate pairs, marks that reorder text, and what XML forbids.
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\ufffe\uffff]/gu;

function spell(character: string): string {
  const code = character.charCodeAt(0).toString(16);
  return character === "\n" ? "\\n" : code.length <= 2 ? `\\x${code.padStart(2, "0")}` : `\\u${code}`;
}

/** Users' text on one line, with every character that could drive a terminal or break a file spelt out. */
export const printable = (text: string): string => text.replace(UNPRINTABLE, spell);

/** The same, but line breaks stay. */
export const printableLines = (text: string): string => text.split("\n").map(printable).join("\n");

/** Users' text for HTML or XML, as content or in a quoted attribute. */
export const escapeMarkup = (text: string): string =>
  printableLines(text).replace(/[&<>"']/g, (character) => ENTITIES[character] as string);

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

export const count = (n: number): string => String(n).replace(/\B(?=(\d{3})+$)/g, ",");

export const plural = (n: number, one: string, many = `${one}s`): string => `${count(n)} ${n === 1 ? one : many}`;

/** Columns padded to their widest cell; those at the indices in `right` are aligned right. */
export function columns(rows: readonly (readonly string[])[], right: readonly number[] = []): string[][] {
  const widths = (rows[0] ?? []).map((_, i) => Math.max(...rows.map((row) => row[i]?.length ?? 0)));
  return rows.map((row) =>
    row.map((cell, i) => (right.includes(i) ? cell.padStart(widths[i] ?? 0) : cell.padEnd(widths[i] ?? 0))),
  );
}

export const paragraphs = (groups: readonly (readonly string[])[]): string =>
  `${groups
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n")}\n`;
