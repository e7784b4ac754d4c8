// A stream asks its operands for terms, and they ask theirs. This keeps a chain of any length off the call stack.

export interface Task {
  /** Computes the terms up to an index. If that is interrupted, the next call goes on from where it stopped. */
  fill(index: number): void;

  /** The task was waiting for a term that cannot be computed. */
  fail(error: unknown): void;
}

/** Each level takes up to ten frames, of the ten thousand or so that a stack holds. */
const DEEPEST = 100;

/** Thrown from too deep a call to the outermost one, which serves this demand first and then tries again. */
class Demand {
  readonly task: Task;
  readonly index: number;

  constructor(task: Task, index: number) {
    this.task = task;
    this.index = index;
  }
}

/** The tasks on the call stack, since the last entry from a caller's code. */
let running: Task[] | undefined;

function drive(first: Demand): void {
  const waiting = [first];
  for (let next: Demand | undefined = first; next !== undefined; next = waiting.at(-1)) {
    const tasks = [next.task];
    running = tasks;
    try {
      next.task.fill(next.index);
      waiting.pop();
    } catch (thrown) {
      if (!(thrown instanceof Demand)) {
        for (const task of tasks) task.fail(thrown);
        throw thrown;
      }
      waiting.push(thrown);
    } finally {
      running = undefined;
    }
  }
}

export function demand(task: Task, index: number): void {
  const tasks = running;
  if (tasks === undefined) drive(new Demand(task, index));
  else if (tasks.length >= DEEPEST) throw new Demand(task, index);
  else {
    tasks.push(task);
    task.fill(index);
    tasks.pop();
  }
}

/** Runs a caller's code. It may read streams too, and a generator would not survive an interruption. */
export function callOut<T>(code: () => T): T {
  const outer = running;
  running = undefined;
  try {
    return code();
  } finally {
    running = outer;
  }
}
