import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Report } from "../src/harness/results.ts";
import type { BenchResult } from "./measure.ts";

const IDS = ["symbolic/theorem-4.7", "renorm/proposition-3.2", "power/theorem-5.6"];

// Workers are threads, so the peak of the process includes their JavaScript and WebAssembly heaps.
const PEAK_ON_EXIT = `data:text/javascript,import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => console.log("peak", process.resourceUsage().maxRSS));`;

function measure(id: string, runs: number): { seconds: number; megabytes: number } {
  const out = mkdtempSync(join(tmpdir(), "ulpcheck-"));
  try {
    const flags = ["--runs", String(runs), "--seed", "1", "--workers", "2", "--json", "--out", out];
    const output = execFileSync(process.execPath, [
      "--import",
      PEAK_ON_EXIT,
      "dist/bin/ulpcheck.js",
      "verify",
      id,
      ...flags,
    ]);
    const [json = "", kilobytes] = output.toString().split(/^peak /m);
    return { seconds: (JSON.parse(json) as Report).seconds, megabytes: Number(kilobytes) / 1024 };
  } finally {
    rmSync(out, { recursive: true, force: true });
  }
}

/** The peer of a run of 1,000,000 cases is the same run with 100,000. Ratios of 1 mean linear time and flat memory. */
export function run(): BenchResult {
  const result: BenchResult = { ratios: {}, lines: [] };
  for (const id of IDS) {
    const [short, long] = [measure(id, 100_000), measure(id, 1_000_000)];
    result.ratios[`${id} time per case, 1e6/1e5`] = long.seconds / short.seconds / 10;
    result.ratios[`${id} peak memory, 1e6/1e5`] = long.megabytes / short.megabytes;
    const figures = [short, long].map(
      ({ seconds, megabytes }) => `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`,
    );
    result.lines.push(`  ${id}: 100,000 cases ${figures[0]}; 1,000,000 cases ${figures[1]}`);
  }
  return result;
}
