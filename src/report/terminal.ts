import { styleText } from "node:util";
import type { Replayed } from "../harness/executor.ts";
import type { Report, StatementReport } from "../harness/results.ts";
import { caseLines, failureLines } from "./case-text.ts";
import { columns, count, paragraphs, plural, printable } from "./text.ts";
import {
  CAVEAT,
  classesReached,
  coverageOf,
  errorOf,
  headline,
  labelOf,
  methodOf,
  notices,
  remarksOn,
  titleOf,
  totals,
} from "./wording.ts";

const COLOURS = { holds: "green", pending: "dim", refuted: "cyan", failed: "red", uncovered: "yellow" } as const;

type Paint = (status: keyof typeof COLOURS, text: string) => string;

const painter =
  (colour: boolean): Paint =>
  (status, text) =>
    colour ? styleText(COLOURS[status], text, { validateStream: false }) : text;

function table(report: Report, paint: Paint): string[] {
  const rows = report.statements.map((statement) => [
    printable(statement.id),
    labelOf(statement, report),
    count(statement.cases),
    count(statement.discards),
    classesReached(statement),
    methodOf(statement),
  ]);
  const header = ["statement", "status", "cases", "discards", "classes", "method"];
  return columns([header, ...rows], [2, 3, 4]).map((cells, i) => {
    const statement = report.statements[i - 1];
    return (statement ? cells.with(1, paint(labelOf(statement, report), cells[1] ?? "")) : cells).join("  ").trimEnd();
  });
}

/** With one statement, as in `check`, there is room for its classes and its largest error. */
function details(statement: StatementReport): string[][] {
  const { classes, least, closest, bound } = statement;
  const rows = Object.entries(classes).map(([name, n]) => [printable(name), count(n), count(least[name] ?? 0)]);
  const lines = columns([["class", "cases", "least"], ...rows], [1, 2]).map((cells) => `  ${cells.join("  ")}`);
  const { ratio, ...rest } = closest ?? {};
  return [
    rows.length === 0 ? [] : lines,
    ratio === undefined || !("token" in rest)
      ? []
      : [`Largest error: ${printable(errorOf(ratio, bound))}`, ...caseLines(rest, false)],
  ];
}

/** The paragraphs on what went wrong with a statement. */
export function findings(
  statement: StatementReport,
  report: Report,
  withRefutations: boolean,
  paint = painter(false),
): string[][] {
  const { status, failures, saved } = statement;
  const id = printable(statement.id);
  const shown = status === "failed" || withRefutations ? failures : [];
  const remarks = remarksOn(statement, report).map((remark) => `  ${printable(remark)}`);
  const skipped = `${id}: skipped ${plural(saved.skipped, "saved case")} outside its hypotheses`;
  return [
    ...shown.map((failure) => [
      `${paint(status, status.toUpperCase())} ${id}: ${printable(titleOf(failure))}`,
      ...failureLines(failure, statement),
    ]),
    remarks.length === 0
      ? []
      : [`${paint("uncovered", status === "uncovered" ? "UNCOVERED" : "NOTE")} ${id}`, ...remarks],
    saved.skipped === 0 ? [] : [skipped],
  ];
}

export function renderTerminal(report: Report, colour: boolean, out?: string): string {
  const paint = painter(colour);
  const { statements } = report;
  const papers = coverageOf(report).map(({ paper, hold, entries }) => [
    `${hold}/${entries.length}`,
    printable(paper.title),
  ]);
  return paragraphs([
    table(report, paint),
    ...(statements.length === 1 ? statements.flatMap(details) : []),
    ...statements.flatMap((statement) => findings(statement, report, statements.length === 1, paint)),
    statements.length === 1 || papers.length === 0
      ? []
      : ["Numbered statements that hold", ...columns(papers, [0]).map((cells) => `  ${cells.join("  ")}`.trimEnd())],
    [
      ...notices(report),
      `${paint(report.status, headline(report))}. ${totals(report)} in ${report.seconds.toFixed(1)} s, seed ${report.seed}.`,
      ...(report.status === "holds" ? [CAVEAT] : []),
      ...(out === undefined ? [] : [`Reports: ${printable(out)} (index.html, summary.md, junit.xml, report.json)`]),
    ],
  ]);
}

export function renderReplay(replayed: Replayed, colour: boolean): string {
  const { id, claim, status, reason } = replayed;
  const verdict = `${painter(colour)(status, status.toUpperCase())}: ${printable(reason ?? "this case passes")}`;
  return paragraphs([[printable(id), `  ${printable(claim)}`], caseLines(replayed, true), [verdict]]);
}
