import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch } from "../support/cli.ts";
import { sample } from "../support/samples.ts";
import { run } from "../support/statements.ts";

const failing = (fields) => sample({ check: ({ n }) => n < 500, ...fields });

async function corpusWithOneCase() {
  const corpus = scratch();
  await run(failing(), { corpus });
  const path = join(corpus, readdirSync(corpus)[0]);
  return { corpus, path, text: readFileSync(path, "utf8") };
}

test.each([
  ["cut short", (text) => text.slice(0, 40), /damaged: it is not JSON/],
  ["empty", () => "", /damaged: it is not JSON/],
  ["changed", (text) => text.replace('"n": 500', '"n": 50'), /damaged: its case is not the one in its token/],
  ["newer", (text) => text.replace('"formatVersion": 1', '"formatVersion": 2'), /format version 2/],
])("a file that is %s is named, and left as it is", async (_, damage, message) => {
  const { corpus, path, text } = await corpusWithOneCase();
  writeFileSync(path, damage(text));
  const error = await run(failing(), { corpus }).catch((thrown) => thrown);
  expect(error.message).toMatch(message);
  expect(error.message).toContain(path);
  expect(readFileSync(path, "utf8")).toBe(damage(text));
});

test("a saved case stays after its fault is fixed, and counts in no class", async () => {
  const { corpus, path, text } = await corpusWithOneCase();
  const report = await run(sample({ classes: { all: () => true } }), { corpus, runs: 20 });
  expect(report).toMatchObject({ status: "holds", saved: { run: 1, skipped: 0 }, classes: { all: 20 } });
  expect(readFileSync(path, "utf8")).toBe(text);
});

test("a saved case outside the hypotheses is skipped, and counted", async () => {
  const { corpus } = await corpusWithOneCase();
  expect(await run(failing({ assume: ({ n }) => n < 500 }), { corpus })).toMatchObject({
    status: "holds",
    saved: { skipped: 1 },
  });
});

test("a refutation is not saved: each run finds its own", async () => {
  const corpus = scratch();
  await run(failing({ expect: "refuted" }), { corpus });
  expect(readdirSync(corpus)).toEqual([]);
});

test("an id cannot lead a file out of the folder", async () => {
  const corpus = scratch();
  await run(failing({ id: "../../up" }), { corpus });
  expect(readdirSync(corpus)).toEqual([expect.stringMatching(/^up-\w+\.json$/)]);
});
