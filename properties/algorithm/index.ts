import type { Statement } from "../../src/harness/statement.ts";
import { straightLinePrograms } from "./straight-line-programs.ts";

export const algorithmStatements: readonly Statement[] = [straightLinePrograms()];
