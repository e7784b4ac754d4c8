import type { Shown } from "../../harness/results.ts";
import {
  type BitRow,
  bottomOf,
  columnOf,
  intrusionsOf,
  lastPlaceOf,
  overlapsOf,
  rowsOf,
  type Stretch,
  stretchesOf,
} from "./bit-layout.ts";
import { type Content, html } from "./markup.ts";

const [LABEL_WIDTH, ROW_HEIGHT, BAR_HEIGHT, AXIS_HEIGHT, GROUP_GAP] = [112, 20, 12, 28, 8];
const [PLOT_WIDTH, PHONE_WIDTH] = [800, 320];

interface Axis {
  readonly stretches: readonly Stretch[];
  /** The width of one bit. */
  readonly cell: number;
  /** Of the terms, or 0 if it is not known. */
  readonly precision: number;
  /** The left edge of the bit of weight 2^exponent. */
  x(exponent: number): number;
}

function drawRow(row: BitRow, rows: readonly BitRow[], y: number, { x, cell, stretches, precision }: Axis): Content {
  const name = row.label.length > 14 ? `${row.label.slice(0, 9)}…${row.label.slice(-4)}` : row.label;
  const label = html`<text x="0" y="${y + 10}">${name}</text>`;
  const mark = (text: string): Content => html`<text x="${LABEL_WIDTH - 12}" y="${y + 10}">${text}</text>`;
  if (row.digits === "") return [label, mark("0")];
  const box = (kind: string, top: number, bits: number, grow = 0): Content =>
    html`<rect class="${kind}" x="${x(top)}" y="${y - grow}" width="${bits * cell}" height="${BAR_HEIGHT + 2 * grow}"/>`;
  const ones = [...row.digits.matchAll(/1+/g)].map(
    (run) => `M${x(row.top - run.index)} ${y + BAR_HEIGHT / 2}h${run[0].length * cell}`,
  );
  const followed = precision > 0 && rows[rows.indexOf(row) + 1]?.group === row.group;
  const end = x(lastPlaceOf(row, stretches, precision)) + cell;
  // Dashes part a run of ones into bits, where a bit is wide enough to see.
  const dashes = cell >= 4 ? `${cell - 1} 1` : "none";
  return [
    label,
    mark(row.negative ? "−" : "+"),
    overlapsOf(row, rows).map(([top, bottom]) => box("overlap", top, top - bottom + 1, 3)),
    intrusionsOf(row, rows, precision).map(([top, bottom]) => box("intrusion", top, top - bottom + 1, 3)),
    followed && html`<path class="zeros" d="M${x(row.top)} ${y + BAR_HEIGHT / 2}H${end}"/>`,
    box("span", row.top, row.digits.length),
    html`<path class="ones" d="${ones.join("")}" stroke-width="${BAR_HEIGHT}" stroke-dasharray="${dashes}"/>`,
  ];
}

function drawAxis({ stretches, cell, x }: Axis, height: number): Content {
  const step = [4, 8, 16, 32, 64].find((bits) => bits * cell >= 64) ?? 64;
  let free = 0;
  return stretches.map(({ top, bottom }, i) => {
    const marks: Content[] =
      i === 0 ? [] : [html`<text x="${x(top) - 2.5 * cell}" y="${height - 4}" text-anchor="middle">⋯</text>`];
    for (let exponent = top; exponent >= bottom; exponent--) {
      const at = x(exponent) + cell / 2;
      if ((exponent !== top && exponent % step !== 0) || at < free) continue;
      free = at + 48;
      marks.push(html`<path class="tick" d="M${at} ${AXIS_HEIGHT - 10}V${height - 14}"/>
        <text x="${at - 4}" y="15">2<tspan dy="-5" font-size="9">${String(exponent).replace("-", "−")}</tspan></text>`);
    }
    return marks;
  });
}

/** The numbers of a case on one exponent axis, with the overlap between the terms of each expansion marked. */
export function renderBits(values: readonly Shown[], precision: number): Content {
  const rows = rowsOf(values);
  const stretches = stretchesOf(rows);
  const last = stretches.at(-1);
  if (last === undefined) return undefined;
  const columns = columnOf(stretches, last.bottom) + 1;
  const cell = Math.max(2, Math.min(14, Math.floor(PLOT_WIDTH / columns)));
  const axis: Axis = {
    stretches,
    cell,
    precision,
    x: (exponent) => LABEL_WIDTH + cell * columnOf(stretches, exponent),
  };
  const groups = [...new Set(rows.map(({ group }) => group))];
  const y = (row: BitRow, i: number): number => AXIS_HEIGHT + i * ROW_HEIGHT + groups.indexOf(row.group) * GROUP_GAP;
  const [width, height] = [LABEL_WIDTH + columns * cell + 40, y(rows.at(-1) as BitRow, rows.length) + 12];
  const overlapping = rows.filter((row) => overlapsOf(row, rows).length > 0);
  const intruding = rows.some((row) => intrusionsOf(row, rows, precision).length > 0);
  const description = rows.map(
    (row) => `${row.label}: ${row.digits === "" ? "zero" : `bits ${row.top} to ${bottomOf(row)}`}`,
  );
  return html`<figure class="bits"><div class="scroll" tabindex="0" role="group" aria-label="Picture of the bits">
    <svg role="img" aria-label="${description.join("; ")}" width="${width}" height="${height}">
    ${drawAxis(axis, height)}${rows.map((row, i) => drawRow(row, rows, y(row, i), axis))}</svg></div>
    <figcaption>Each bar runs from a number's highest set bit to its lowest; filled cells are ones.
    ${overlapping.length > 0 && "A dashed box marks where terms of one expansion overlap."}
    ${intruding && `A thin line runs on to the last of a term's ${precision} places; a dotted box marks the next term's bits among them.`}
    ${stretches.length > 1 && "Empty stretches of the axis are cut (⋯)."}
    ${width > PHONE_WIDTH && html`<span class="narrow">Scroll sideways for the rest.</span>`}</figcaption></figure>`;
}
