import type { Statement } from "../../src/harness/statement.ts";
import { proposition32 } from "./proposition-3.2.ts";

export const renormStatements: readonly Statement[] = [proposition32()];
