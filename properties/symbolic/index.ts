import type { Statement } from "../../src/harness/statement.ts";

export const symbolicStatements: readonly Statement[] = [];
