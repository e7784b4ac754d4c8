// The four tools, for building other operators. MQ, PQ and Σ3 take flows, streams, or iterables sorted by magnitude.
import { underflow } from "../checks.ts";
import { alreadyTaken, checkIterable, type Flow, read, reserve, SortedFlow } from "./flow.ts";
import { Memo } from "./memo.ts";
import { ProductChain } from "./partial-products.ts";
import { MergeQueue, PriorityQueue } from "./queues.ts";
import { Sum } from "./sigma3.ts";
import { Stream, type StreamSource, stream, termsOf } from "./stream.ts";

interface Input {
  readonly flow: Flow;
  /** How many sources are merged in it. */
  readonly sources: number;
}

/** A flow in a caller's hands: an iterator, until another tool takes it over. */
class Output implements IterableIterator<number> {
  readonly #input: Input;
  /** Once set, the terms that are left no longer make up the sum. */
  #refusal: (() => Error) | undefined;

  constructor(flow: Flow, sources: number) {
    this.#input = { flow, sources };
  }

  static takeOver(output: Output): Input {
    if (output.#refusal !== undefined) throw output.#refusal();
    reserve(output);
    output.#refusal = alreadyTaken;
    return output.#input;
  }

  next(): IteratorResult<number, undefined> {
    const { flow } = this.#input;
    while (this.#refusal === undefined) {
      if (flow.peek() === 0) return { done: true, value: undefined };
      const value = flow.pop();
      if (Number.isNaN(value)) this.#refusal = () => underflow("a term of the flow");
      else if (value !== 0) return { done: false, value };
    }
    throw this.#refusal();
  }

  [Symbol.iterator](): this {
    return this;
  }
}

function claim(source: Iterable<number>): Input {
  if (source instanceof Output) return Output.takeOver(source);
  if (source instanceof Stream) return { flow: termsOf(source).open(), sources: 1 };
  checkIterable(source, "terms sorted by magnitude");
  return { flow: new SortedFlow(read(source, 1)), sources: 1 };
}

/** The others join the largest input if it is a PQ, so that queues of queues nest only logarithmically deep. */
function mergeAll(inputs: readonly Input[]): Output {
  const most = inputs.reduce((count, { sources }) => Math.max(count, sources), 0);
  const largest = inputs.find(({ sources }) => sources === most)?.flow;
  const queue = largest instanceof PriorityQueue ? largest : new PriorityQueue();
  for (const { flow } of inputs) if (flow !== queue) queue.insert(flow);
  return new Output(
    queue,
    inputs.reduce((count, { sources }) => count + sources, 0),
  );
}

/** MQ: the terms of both inputs, in order. */
export function mergeQueue(a: Iterable<number>, b: Iterable<number>): Iterable<number> {
  const [left, right] = [claim(a), claim(b)];
  const areSingle = left.sources === 1 && right.sources === 1;
  return areSingle ? new Output(new MergeQueue(left.flow, right.flow), 2) : mergeAll([left, right]);
}

/** PQ: the terms of all the inputs, in order. */
export function priorityQueue(inputs: Iterable<Iterable<number>>): Iterable<number> {
  checkIterable(inputs, "a list of inputs");
  return mergeAll(Array.from(inputs, claim));
}

/** PP: the high and low parts of all the products a(i)·b(j), in the order of exponents that Σ3 needs. */
export const partialProducts = (a: StreamSource, b: StreamSource): Iterable<number> =>
  new Output(new ProductChain(termsOf(stream(a)), termsOf(stream(b))), 1);

/** Σ3: the stream of the sum of the terms. */
export const sigma3 = (terms: Iterable<number>): Stream => new Stream(new Memo(new Sum(claim(terms).flow)));
