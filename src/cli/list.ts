import type { Command } from "commander";
import type { About } from "../harness/results.ts";
import { selectOutlines } from "../harness/select.ts";
import { paragraphs, printable } from "../report/text.ts";
import { sourceOf } from "../report/wording.ts";
import { configOption, jsonOption } from "./options.ts";
import { printJson } from "./output.ts";
import { STATEMENT_TIMEOUT, statementsFrom, withWorkers } from "./suites.ts";

const entry = (about: About): string[] =>
  [`${about.id}${about.expect ? " (known to be false)" : ""}`, `  ${about.claim}`, `  ${sourceOf(about)}`]
    .filter((line) => line.trim() !== "")
    .map(printable);

export function addList(program: Command, loader: string): void {
  program
    .command("list")
    .description("show ids, claims and sources")
    .argument("[id...]", "ids, prefixes or globs (default: all)")
    .addOption(configOption())
    .addOption(jsonOption())
    .action(async (patterns: string[], flags: { config?: string; json?: boolean }) => {
      const { outlines } = await withWorkers(
        loader,
        statementsFrom(flags.config),
        { timeout: STATEMENT_TIMEOUT },
        (executor) => executor.run({ kind: "outline" }),
      );
      const statements = selectOutlines(outlines, patterns).map(({ about }) => about);
      if (flags.json) printJson({ statements });
      else process.stdout.write(paragraphs(statements.map(entry)));
    });
}
