import type { Statement } from "../src/harness/statement.ts";
import { oraclesStatements } from "./oracles/index.ts";
import { powerStatements } from "./power/index.ts";
import { renormStatements } from "./renorm/index.ts";
import { symbolicStatements } from "./symbolic/index.ts";
import { toolsetStatements } from "./toolset/index.ts";

export const catalogue: readonly Statement[] = [
  ...symbolicStatements,
  ...renormStatements,
  ...toolsetStatements,
  ...powerStatements,
  ...oraclesStatements,
];
