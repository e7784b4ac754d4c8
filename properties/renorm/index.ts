import type { Statement } from "../../src/harness/statement.ts";

export const renormStatements: readonly Statement[] = [];
