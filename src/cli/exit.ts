import { setTimeout } from "node:timers/promises";
import type { Worker } from "node:worker_threads";
import { warn } from "./output.ts";

/** Ending a thread takes milliseconds, unless it is in native code. */
const STUCK_MS = 10_000;

const flushed = (stream: NodeJS.WriteStream): Promise<unknown> => new Promise((resolve) => stream.write("", resolve));
const flush = (): Promise<unknown> => Promise.all([flushed(process.stdout), flushed(process.stderr)]);

/** Returns the way to leave. `process.exit` waits for every thread, and for one that hangs in native code for ever. */
export function prepareExit(): () => Promise<never> {
  const ends = new Map<Worker, Promise<unknown>>();
  process.on("worker", (worker) => ends.set(worker, new Promise((resolve) => worker.once("exit", resolve))));
  return async () => {
    await flush();
    for (const worker of ends.keys()) void worker.terminate();
    if ((await Promise.race([Promise.all(ends.values()), setTimeout(STUCK_MS, "stuck")])) === "stuck") {
      warn(
        `the code hangs in a native call, so ulpcheck has to kill itself. It would exit with ${process.exitCode ?? 0}`,
      );
      await flush();
      process.kill(process.pid, "SIGKILL");
    }
    return process.exit();
  };
}
