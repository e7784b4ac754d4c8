import type { Statement } from "../../src/harness/statement.ts";

export const toolsetStatements: readonly Statement[] = [];
