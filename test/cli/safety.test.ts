import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { BIN, scratch, start, ulpcheck } from "../support/cli.ts";

const flags = (out) => ["--config", "test/fixtures/configs/unruly.js", "--seed", 1, "--workers", 1, "--out", out];

test("code that hangs, exits or dies is reported with its input, and the other statements still run", async () => {
  const result = await ulpcheck([
    "verify",
    "hangs",
    "exits",
    "dies",
    "fine",
    "--timeout",
    1,
    "--json",
    ...flags(scratch()),
  ]);
  const found = result
    .json()
    .statements.map(({ status, failures: [failure] }) => [status, failure?.input[0].text, failure?.reason]);
  expect(result.code).toBe(1);
  expect(found).toEqual([
    ["failed", "77", "did not return within 1 s"],
    ["failed", "50", expect.stringMatching(/process.exit\(0\)/)],
    ["failed", "33", expect.stringMatching(/ended its worker/)],
    ["holds", undefined, undefined],
  ]);
});

test("a worker that dies outside any case is reported, and is no pass", async () => {
  const result = await ulpcheck(["verify", "dies-later", ...flags(scratch())]);
  expect(result).toMatchObject({ code: 3, stdout: expect.stringMatching(/UNCOVERED dies-later\n +a worker died/) });
});

async function interrupt(signal) {
  const out = scratch();
  const { child, ended } = start(process.execPath, [BIN, "verify", "fine", "fails", "--time", 120, ...flags(out)]);
  const folder = join(out, "counterexamples");
  const saved = () => readdirSync(folder).filter((name) => name.endsWith(".json"));
  await vi.waitUntil(() => existsSync(folder) && saved().length > 0, { timeout: 60_000 });
  child.kill(signal);
  const result = await ended;
  expect(JSON.parse(readFileSync(join(folder, saved()[0]), "utf8")).input).toEqual({ n: 90 });
  return { ...result, report: join(out, "report.json") };
}

test("Ctrl-C writes a report marked incomplete", async () => {
  const { code, report } = await interrupt("SIGINT");
  expect(code).toBe(130);
  expect(JSON.parse(readFileSync(report, "utf8"))).toMatchObject({
    complete: false,
    statements: [{ status: "uncovered" }, { status: "failed" }],
  });
});

test("after kill -9 the counterexample is on disk, and no report claims anything", async () => {
  expect(existsSync((await interrupt("SIGKILL")).report)).toBe(false);
});
