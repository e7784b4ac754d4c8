import type { Statement } from "../../src/harness/statement.ts";

export const powerStatements: readonly Statement[] = [];
