import { parseArgs } from "node:util";
import type { BenchResult } from "./measure.ts";

const SUITES = ["symbolic", "expansion", "power", "harness", "scaling", "programs", "search"];

const { values, positionals } = parseArgs({ options: { json: { type: "boolean" } }, allowPositionals: true });
const unknown = positionals.find((name) => !SUITES.includes(name));
if (unknown !== undefined) {
  console.error(`error: no benchmark "${unknown}"; choose from ${SUITES.join(", ")}`);
  process.exit(2);
}

const ratios: Record<string, number> = {};
for (const name of positionals.length > 0 ? positionals : SUITES) {
  const suite: { run(): BenchResult | Promise<BenchResult> } = await import(`./${name}.ts`);
  const result = await suite.run();
  Object.assign(ratios, result.ratios);
  if (!values.json) console.log(`${[name, ...result.lines].join("\n")}\n`);
}
if (values.json) console.log(JSON.stringify({ ratios }, null, 2));
