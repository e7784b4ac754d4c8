import type { Paper } from "../src/harness/statement.ts";

const ids = (prefix: string, names: string): string[] => names.split(/\s+/).map((name) => `${prefix}/${name}`);

export const symbolic: Paper = {
  title: "A Library for Symbolic Floating-Point Arithmetic",
  authors: "Jeannerod, Louvet, Muller, Plet",
  numbered: ids(
    "symbolic",
    `property-2.1 property-2.4 theorem-3.4 corollary-3.5 corollary-3.7 property-3.9 property-3.10 theorem-3.12
     lemma-3.13 theorem-3.14 theorem-4.5 theorem-4.7`,
  ),
};

export const renorm: Paper = {
  title: "Formal Verification of a Floating-Point Expansion Renormalization Algorithm",
  authors: "Boldo, Joldes, Muller, Popescu",
  numbered: ids(
    "renorm",
    `remark-2.7 proposition-3.2 proposition-3.3 proposition-3.4 remark-3.5 theorem-4.1 lemma-4.2 theorem-4.3
     theorem-4.4 lemma-4.5 lemma-4.6 lemma-4.7 theorem-4.8`,
  ),
};

export const toolset: Paper = {
  title: "Computer validated proofs of a toolset for adaptable arithmetic",
  authors: "Boldo, Daumas, Moreau-Finot, Théry",
  numbered: ids(
    "toolset",
    `fnormalize-canonic rounded-mode-p closest-error-bound rounded-mode-error-exp-strict sterbenz
     plus-closest-lower-bound plus-exact-exp plus-error-bound-ulp ext-dekker mult-exact-exp-can
     is-rle-exp-rev-is-exp bound-3-sum fexp-add div-conv`,
  ),
};

export const power: Paper = {
  title: "Exact and mid-point rounding cases of power(x,y)",
  authors: "Lauter",
  numbered: ids("power", "lemma-5.1 lemma-5.2 lemma-5.3 theorem-5.4 lemma-5.5 theorem-5.6"),
};
