import { describe, expect, test } from "vitest";
import { catalogue } from "../properties/index.ts";
import { run } from "./support/statements.ts";

describe("the catalogue", () => {
  for (const statement of catalogue) {
    test(statement.id, async () => {
      const report = await run(statement, { runs: Math.min(statement.runs ?? 1000, 1000) });
      expect(report.status, JSON.stringify([report.failures, report.classes], null, 1)).toBe(
        statement.expect ?? "holds",
      );
    });
  }
});
