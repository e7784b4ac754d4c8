import type { Statement } from "../../src/harness/statement.ts";
import { bound3Sum, bound3SumAsPrinted } from "./bound-3-sum.ts";
import { closestErrorBound } from "./closest-error-bound.ts";
import { divConv } from "./div-conv.ts";
import { extDekker, fastTwoSumInRadix } from "./ext-dekker.ts";
import { fexpAdd, fexpAddAsPrinted } from "./fexp-add.ts";
import { fnormalizeCanonic } from "./fnormalize-canonic.ts";
import { isRleExpRevIsExp } from "./is-rle-exp-rev-is-exp.ts";
import { knuthTwoSum } from "./knuth-two-sum.ts";
import { modelAgreement } from "./model-agreement.ts";
import { multExactExpCan, multExactExpCanAsPrinted } from "./mult-exact-exp-can.ts";
import { plusClosestLowerBound } from "./plus-closest-lower-bound.ts";
import { plusErrorBoundUlp } from "./plus-error-bound-ulp.ts";
import { plusExactExp } from "./plus-exact-exp.ts";
import {
  pseudoExpansionTail,
  pseudoExpansionTailConverse,
  pseudoExpansionTailConverseAsPrinted,
} from "./pseudo-expansion-tail.ts";
import { roundedModeErrorExpStrict } from "./rounded-mode-error-exp-strict.ts";
import { roundedModeP, roundedModePAsPrinted } from "./rounded-mode-p.ts";
import { sterbenz } from "./sterbenz.ts";

export const toolsetStatements: readonly Statement[] = [
  modelAgreement(),
  fnormalizeCanonic(),
  roundedModeP(),
  roundedModePAsPrinted(),
  closestErrorBound(),
  roundedModeErrorExpStrict(),
  sterbenz(),
  plusClosestLowerBound(),
  knuthTwoSum(),
  plusExactExp(),
  plusErrorBoundUlp(),
  extDekker(),
  fastTwoSumInRadix(4),
  fastTwoSumInRadix(10),
  multExactExpCan(),
  multExactExpCanAsPrinted(),
  pseudoExpansionTail,
  pseudoExpansionTailConverse,
  pseudoExpansionTailConverseAsPrinted,
  isRleExpRevIsExp(),
  bound3Sum(),
  bound3SumAsPrinted(),
  fexpAdd(),
  fexpAddAsPrinted(),
  divConv(),
];
