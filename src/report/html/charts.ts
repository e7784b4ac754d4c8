import type { StatementReport } from "../../harness/results.ts";
import { count, plural } from "../text.ts";
import { type Content, html } from "./markup.ts";

/** Counts span orders of magnitude, and the rare ones matter most. */
const logShare = (n: number, most: number): number =>
  Math.round((1000 * Math.log1p(n)) / Math.log1p(Math.max(most, 1))) / 10;

export function renderClasses({ classes, least }: StatementReport): Content {
  const names = Object.keys(least);
  if (names.length === 0) return undefined;
  const most = Math.max(...Object.values(classes), ...Object.values(least));
  const rows = names.map((name) => {
    const [n, required] = [classes[name] ?? 0, least[name] ?? 0];
    return html`<tr${n < required && html` class="short"`}><th scope="row">${name}</th>
      <td class="track" aria-hidden="true"><div><b style="width:${logShare(n, most)}%"></b><i style="left:${logShare(required, most)}%"></i></div></td>
      <td class="number">${n < required && html`<strong>short </strong>`}${count(n)}</td><td class="number muted">${count(required)}</td></tr>`;
  });
  return html`<table class="classes"><thead><tr><th scope="col">Class</th><td aria-hidden="true"></td>
    <th scope="col" class="number">Cases</th><th scope="col" class="number">Least</th></tr></thead><tbody>${rows}</tbody></table>
    <p class="caption">Logarithmic bars; the tick marks the least count.</p>`;
}

const [BAR, FLOOR, TALLEST] = [16, 104, 88];

export function renderHistogram(histogram: readonly number[]): Content {
  const bins = histogram.length - 1;
  const most = Math.max(...histogram);
  const left = (bin: number): number => 8 + bin * BAR + (bin === bins ? 4 : 0);
  const rangeOf = (bin: number): string => (bin === bins ? "above the bound" : `${bin / bins} to ${(bin + 1) / bins}`);
  const filled = [...histogram.entries()].filter(([, n]) => n > 0);
  const bars = filled.map(([bin, n]) => {
    const height = Math.max(2, Math.round((TALLEST * logShare(n, most)) / 100));
    return html`<rect class="${bin === bins ? "over" : "bin"}" x="${left(bin)}" y="${FLOOR - height}" width="${BAR - 2}" height="${height}"><title>${rangeOf(bin)}: ${plural(n, "case")}</title></rect>`;
  });
  const ticks = [0, 0.25, 0.5, 0.75, 1].map(
    (at) => html`<text x="${8 + at * bins * BAR}" y="${FLOOR + 15}" text-anchor="middle">${at}</text>`,
  );
  const edge = 8 + bins * BAR;
  const description = filled.map(([bin, n]) => `${rangeOf(bin)}: ${n}`).join("; ");
  return html`<figure class="histogram"><svg role="img" viewBox="0 0 356 124" aria-label="Cases by error over bound. ${description}">
    ${bars}<path class="tick" d="M4 ${FLOOR}H352"/><path class="limit" d="M${edge} 4V${FLOOR + 3}"/>
    <text x="${edge - 5}" y="11" text-anchor="end">bound</text>${ticks}</svg>
    <figcaption>Cases by error over bound. Heights are logarithmic; the tallest is ${count(most)}.</figcaption></figure>`;
}
