import { type Flow, type Producer, SortedFlow } from "./flow.ts";

/** The terms of a producer, each computed once however many consumers read it. */
export class Memo {
  private readonly terms: number[] = [];
  /** Dropped at the end, so that the operands can be collected. */
  private produce: Producer | undefined;

  constructor(produce: Producer) {
    this.produce = produce;
  }

  static of(terms: Iterator<number, void>): Memo {
    return new Memo(() => terms.next().value ?? 0);
  }

  /** The term at an index, or 0 past the end. */
  at(index: number): number {
    const { terms } = this;
    while (index >= terms.length) {
      if (this.produce === undefined) return 0;
      try {
        const term = this.produce();
        if (term === 0) this.produce = undefined;
        else terms.push(term);
      } catch (error) {
        // A producer that has thrown would look as if it had ended, and an end means that the sum is exact.
        this.produce = () => {
          throw error;
        };
        throw error;
      }
    }
    return terms[index] as number;
  }

  /** A new consumer's view from the first term on, through a map that keeps zero at zero. */
  reader(map?: (term: number) => number): Producer {
    let index = 0;
    return map === undefined ? () => this.at(index++) : () => map(this.at(index++));
  }

  open(): Flow {
    return new SortedFlow(this.reader());
  }
}
