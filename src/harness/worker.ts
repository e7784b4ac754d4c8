import { setImmediate } from "node:timers/promises";
import type { Task } from "./executor.ts";
import { type FatalCall, Monitor } from "./monitor.ts";
import type { Statement } from "./statement.ts";
import { perform } from "./tasks.ts";
import { isUsageError } from "./usage-error.ts";

/** Statements hold code, which cannot cross threads. Each worker gets them from `loadStatements(request)` in `loader`. */
export interface Suite {
  readonly loader: string;
  readonly request: unknown;
}

export interface Message {
  readonly suite: Suite;
  readonly task: Task;
  readonly cells: Int32Array;
  readonly fatal: FatalCall | undefined;
}

export type Reply = { readonly result: unknown } | { readonly error: string; readonly isUsage: boolean };

// Stdout belongs to the report, whatever the code under test prints.
process.stdout.write = process.stderr.write.bind(process.stderr);

// As a throw, an exit is a failure like any other, which can be shrunk.
process.exit = (code): never => {
  throw new Error(`the code called process.exit(${code ?? ""})`);
};

async function load({ loader, request }: Suite): Promise<readonly Statement[]> {
  const module: { loadStatements(request: unknown): Promise<readonly Statement[]> } = await import(loader);
  return module.loadStatements(request);
}

let statements: Promise<readonly Statement[]> | undefined;

export default async function handle({ suite, task, cells, fatal }: Message): Promise<Reply> {
  try {
    statements ??= load(suite);
    const result = await perform(await statements, task, new Monitor(cells, fatal));
    // What the code left to throw later must end the worker now, or after the last block it would go unseen. A
    // counterexample matters more, and is not put at risk.
    if ("tally" in result && result.tally.failures.length === 0) await setImmediate();
    return { result };
  } catch (error) {
    const isUsage = isUsageError(error);
    return { error: isUsage ? error.message : String((error as Error | undefined)?.stack ?? error), isUsage };
  }
}
