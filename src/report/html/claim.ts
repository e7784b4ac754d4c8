import temml from "temml";
import { printable } from "../text.ts";
import { type Content, Markup } from "./markup.ts";

// Pandoc's rule, under which "$5 and $6" is not mathematics.
const FORMULA = /(\$[^\s$](?:[^$]*[^\s$])?\$(?!\d))/;

function typeset(formula: string): Content {
  try {
    return new Markup(
      temml.renderToString(printable(formula.slice(1, -1).replace(/\s+/g, " ")), { throwOnError: true, trust: false }),
    );
  } catch {
    return formula;
  }
}

/** A claim with its TeX as MathML. A formula that does not parse stays text. */
export const renderClaim = (claim: string): Content =>
  claim.split(FORMULA).map((part, i) => (i % 2 === 1 ? typeset(part) : part));
