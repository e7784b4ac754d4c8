import type { Json } from "./codec.ts";
import type { Statement } from "./statement.ts";
import type { Verdict } from "./verdict.ts";

/** What a contract adds to a statement, because the code that it checks is someone else's. */
export interface Subject {
  /** The contract's options, as data. Tokens hold them, so that `replay` needs only the code again. */
  readonly settings: Json;
  /**
   * Runs a subject that lives in another process on the inputs that are judged next, within its own time limit.
   * `onProcess` gets the id of each process group as it starts, and 0 when it has ended.
   */
  prefetch?(inputs: readonly unknown[], onProcess: (pid: number) => void): Promise<void>;
}

// A symbol keeps this out of the public fields of a statement.
const SUBJECT = Symbol.for("ulpcheck.subject");

export const withSubject = (statement: Statement, subject: Subject): Statement =>
  Object.assign({ [SUBJECT]: subject }, statement);

export const subjectOf = (statement: Statement): Subject | undefined => (statement as { [SUBJECT]?: Subject })[SUBJECT];

export interface Outcome extends Verdict {
  /** The code under test hung or died. Each such case is costly, so the statement ends with this one. */
  readonly fatal?: boolean | undefined;
}
