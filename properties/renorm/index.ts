import type { Statement } from "../../src/harness/statement.ts";
import { fastTwoSumFirstLevel, fastTwoSumSecondLevel } from "./fast-two-sum.ts";
import { geometricSeriesBound, geometricSeriesBoundAsPrinted } from "./geometric-series.ts";
import { lemma42, lemma42AsPrinted } from "./lemma-4.2.ts";
import { lemma45 } from "./lemma-4.5.ts";
import { lemma46 } from "./lemma-4.6.ts";
import { lemma47 } from "./lemma-4.7.ts";
import { proposition32 } from "./proposition-3.2.ts";
import { proposition33 } from "./proposition-3.3.ts";
import { proposition34 } from "./proposition-3.4.ts";
import { remark27 } from "./remark-2.7.ts";
import { remark35, remark35AsPrinted } from "./remark-3.5.ts";
import { theorem41 } from "./theorem-4.1.ts";
import { theorem43, theorem43AsPrinted } from "./theorem-4.3.ts";
import { theorem44 } from "./theorem-4.4.ts";
import { theorem48 } from "./theorem-4.8.ts";

export const renormStatements: readonly Statement[] = [
  remark27,
  proposition32(),
  proposition33(),
  proposition34(),
  remark35(),
  remark35AsPrinted(),
  theorem41(),
  geometricSeriesBound,
  geometricSeriesBoundAsPrinted,
  lemma42(),
  lemma42AsPrinted(),
  theorem43(),
  theorem43AsPrinted(),
  theorem44(),
  fastTwoSumFirstLevel(),
  lemma45(),
  lemma46(),
  lemma47(),
  theorem48(),
  fastTwoSumSecondLevel(),
];
