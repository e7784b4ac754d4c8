// The four tools, for building other operators. MQ, PQ and Σ3 take flows, or iterables sorted by magnitude.
import { checkIterable, type Flow, isOneShot, toFlow } from "./flow.ts";
import { Memo } from "./memo.ts";
import { ProductChain } from "./partial-products.ts";
import { MergeQueue, PriorityQueue } from "./queues.ts";
import { accumulate } from "./sigma3.ts";
import { Stream, type StreamSource, stream } from "./stream.ts";

const claimed = new WeakSet<object>();

/** Two tools that read one flow would each miss the terms that the other took. */
function claim(source: Iterable<number>): Flow {
  const flow = toFlow(source);
  if (claimed.has(source)) throw new TypeError("an iterator or a flow can feed one tool only: share a stream instead");
  if (isOneShot(source)) claimed.add(source);
  return flow;
}

/** MQ: the terms of both inputs, in order. */
export const mergeQueue = (a: Iterable<number>, b: Iterable<number>): Iterable<number> =>
  new MergeQueue(claim(a), claim(b));

/** PQ: the terms of all the inputs, in order. */
export function priorityQueue(inputs: Iterable<Iterable<number>>): Iterable<number> {
  checkIterable(inputs, "a list of inputs");
  const queue = new PriorityQueue();
  for (const input of inputs) queue.insert(claim(input));
  return queue;
}

/** PP: the high and low parts of all the products a(i)·b(j), in the order of exponents that Σ3 needs. */
export function partialProducts(a: StreamSource, b: StreamSource): Iterable<number> {
  const terms = stream(a);
  return new ProductChain(() => toFlow(terms), toFlow(stream(b)));
}

/** Σ3: the stream of the sum of the terms. */
export const sigma3 = (terms: Iterable<number>): Stream => new Stream(Memo.of(accumulate(claim(terms))));
