// Adds what is new to the list of the public surface, and a token for each new statement and contract. It removes nothing.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { catalogue } from "../../properties/index.ts";
import { encode } from "../../src/harness/codec.ts";
import { subjectOf } from "../../src/harness/subject.ts";
import { toToken } from "../../src/harness/token.ts";
import { rejectingContracts } from "./contracts.ts";
import { currentSurface } from "./surface.ts";

function update(path, empty, change) {
  const before = existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : empty;
  writeFileSync(path, `${JSON.stringify(change(before), null, 2)}\n`);
}

function tokenOf(statement) {
  const [input] = fc
    .sample(statement.given, { seed: 1, numRuns: 20 })
    .filter((each) => statement.assume(each))
    .map(encode)
    .sort((a, b) => JSON.stringify(a).length - JSON.stringify(b).length)
    .slice(5);
  return toToken({ id: statement.id, input, settings: subjectOf(statement)?.settings });
}

const surface = await currentSurface();
update("test/fixtures/surface.json", [], (before) => [...new Set([...before, ...surface])].sort());
update("test/fixtures/v1/tokens.json", {}, (before) =>
  Object.fromEntries([
    ...Object.entries(before),
    ...[...catalogue, ...rejectingContracts()]
      .filter(({ id }) => !(id in before))
      .map((each) => [each.id, tokenOf(each)]),
  ]),
);
