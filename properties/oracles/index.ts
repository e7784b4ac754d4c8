import type { Statement } from "../../src/harness/statement.ts";

export const oraclesStatements: readonly Statement[] = [];
