import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";

function kill(target: number): void {
  try {
    process.kill(target, "SIGKILL");
  } catch {
    // It has ended by itself.
  }
}

/** Ends the process group that `pid` leads. 0 stands for none. */
export function killGroup(pid = 0): void {
  if (pid > 0) kill(-pid);
}

function parentOf(pid: string): number {
  try {
    // The program's name, between parentheses, may hold spaces and parentheses itself.
    return Number(/.*\) \S+ (\d+)/s.exec(readFileSync(`/proc/${pid}/stat`, "latin1"))?.[1]);
  } catch {
    return Number.NaN;
  }
}

/** Slim Linux images have no `ps`, and macOS has no /proc. Where there is neither, the list is empty. */
function processTable(): (readonly [pid: number, parent: number])[] {
  if (existsSync("/proc/self/stat")) {
    return readdirSync("/proc").flatMap((name) =>
      /^\d+$/.test(name) ? [[Number(name), parentOf(name)] as const] : [],
    );
  }
  const { stdout, pid } = spawnSync("ps", ["-A", "-o", "pid=", "-o", "ppid="], { encoding: "utf8" });
  const rows = [...(stdout ?? "").matchAll(/(\d+) +(\d+)/g)].map((row) => [Number(row[1]), Number(row[2])] as const);
  return rows.filter(([each]) => each !== pid);
}

function descendants(spared: readonly number[]): number[] {
  const table = processTable().filter(([pid]) => !spared.includes(pid));
  const found = new Set([process.pid]);
  for (const ancestor of found) for (const [pid, parent] of table) if (parent === ancestor) found.add(pid);
  return [...found].slice(1);
}

/**
 * Returns a function that ends the processes that this one has started since, and theirs. Older children are not
 * ours: a shell leaves one for `> >(tee log)`.
 */
export function watchDescendants(): () => void {
  const older = descendants([]);
  return () => {
    for (const pid of descendants(older)) kill(pid);
  };
}
