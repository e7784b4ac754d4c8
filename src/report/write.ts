import { join } from "node:path";
import type { Report } from "../harness/results.ts";
import { ensureWritableFolder, writeAtomically } from "../io/files.ts";
import { toJson } from "../io/json.ts";
import { renderHtml } from "./html/page.ts";
import { renderJunit } from "./junit.ts";
import { renderMarkdown } from "./markdown.ts";

/** The JSON goes first: `ulpcheck report` can make the others from it. */
export function writeReports(report: Report, folder: string): void {
  ensureWritableFolder(folder);
  writeAtomically(join(folder, "report.json"), toJson(report));
  writeAtomically(join(folder, "summary.md"), renderMarkdown(report));
  writeAtomically(join(folder, "junit.xml"), renderJunit(report));
  writeAtomically(join(folder, "index.html"), renderHtml(report));
}
