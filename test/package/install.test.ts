import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { ROOT, scratch, start } from "../support/cli.ts";

const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const ENTRIES = Object.keys(manifest.exports)
  .filter((path) => !path.endsWith(".json"))
  .map((path) => `ulpcheck${path.slice(1)}`);

async function sh(cwd, program, args, code = 0) {
  const result = await start(program, args, { cwd, env: { NO_COLOR: "1" } }).ended;
  expect(result.code, `${program} ${args.join(" ")}\n${result.stdout}${result.stderr}`).toBe(code);
  return result;
}

const STATEMENTS = `import { defineStatement, expectSame } from "ulpcheck";
import { construct, drawFloat } from "ulpcheck/generators";
import { correctlyRounded } from "ulpcheck/oracles";
export const root = defineStatement({
  id: "mine/sqrt",
  claim: "Math.sqrt rounds correctly.",
  given: construct((draw): { x: number } => ({ x: drawFloat(draw) })),
  check: ({ x }) => expectSame(Math.sqrt(x), correctlyRounded("sqrt", [x]).value),
});
`;

const TYPES = `${ENTRIES.map((entry, i) => `export * as entry${i} from "${entry}";`).join("\n")}
import { pow } from "ulpcheck/power";
// @ts-expect-error: there is no such mode, which shows that the types are not any
pow(2, 3, "sideways");
`;

const TESTS = `import { testContract, testStatement } from "ulpcheck/vitest";
import { root } from "./statements.js";
testStatement(root);
testContract("sqrt", Math.sqrt, { runs: 2000 });
`;

async function packed() {
  const folder = scratch();
  await sh(ROOT, "npm", ["pack", "--pack-destination", folder]);
  return join(folder, `ulpcheck-${manifest.version}.tgz`);
}

test.each([
  ["npm pack", packed],
  ["a git URL", () => `git+${pathToFileURL(ROOT).href.replace(/\/$/, "")}`],
])("installed from %s, the command, the exports and the types work", async (_, source) => {
  const folder = scratch();
  const write = (name, text) => writeFileSync(join(folder, name), text);
  write("package.json", '{ "private": true, "type": "module" }');
  write("statements.ts", STATEMENTS);
  await sh(folder, "npm", ["install", await source()]);

  const report = (
    await sh(folder, "npx", ["ulpcheck", "verify", "--workers", 2, "--runs", 1000, "--seed", 1, "--json"])
  ).json();
  expect(report.papers.flatMap(({ numbered }) => numbered)).toHaveLength(45);
  await sh(folder, "npx", ["ulpcheck", "report", "reports/report.json"]);
  await sh(folder, "npx", ["ulpcheck", "verify", "--config", "statements.ts"]);
  await sh(folder, "npx", ["ulpcheck", "check", "pow", "--module", "ulpcheck/power#pow", "--runs", 2000]);
  await sh(folder, "npx", ["ulpcheck", "certify", "node_modules/ulpcheck/examples/kahan.ulp"]);
  for (const entry of ENTRIES.filter((name) => name !== "ulpcheck/vitest")) {
    const { stdout } = await sh(folder, "node", [
      "-e",
      `import("${entry}").then((m) => console.log(Object.keys(m).length))`,
    ]);
    expect(Number(stdout)).toBeGreaterThan(0);
  }

  // No @types/node and no skipLibCheck: our declarations must stand on what the package installs.
  write("types.ts", TYPES.replace(/.*ulpcheck\/vitest.*/, ""));
  const tsc = [join(ROOT, "node_modules/typescript/bin/tsc"), "--noEmit", "--strict", "--module", "nodenext"];
  await sh(folder, "node", [...tsc, "types.ts", "statements.ts"]);

  await sh(folder, "npm", ["install", `vitest@${manifest.devDependencies.vitest}`]);
  write("mine.test.ts", TESTS);
  await sh(folder, "node", [...tsc, "mine.test.ts"]);
  expect((await sh(folder, "npx", ["vitest", "run"])).stdout).toMatch(/2 passed/);
});
