// MQ and PQ. Boldo, Daumas, Moreau-Finot and Théry, sections 2.1 and 2.2.
import type { Flow } from "./flow.ts";

/** MQ: fires when both inputs have shown a term or their end, and passes on the one with the larger key. */
export class MergeQueue implements Flow {
  private readonly left: Flow;
  private readonly right: Flow;

  constructor(left: Flow, right: Flow) {
    this.left = left;
    this.right = right;
  }

  peek(): number {
    return Math.max(this.left.peek(), this.right.peek());
  }

  pop(): number {
    return (this.left.peek() >= this.right.peek() ? this.left : this.right).pop();
  }
}

interface Cell {
  readonly flow: Flow;
  key: number;
}

/** PQ: merges any number of flows through a binary heap, in O(log n) steps a term. Flows may join at any time. */
export class PriorityQueue implements Flow {
  private readonly heap: Cell[] = [];
  /** Flows that have not been asked for their first key. */
  private readonly joining: Flow[] = [];
  /** Whether the root has given its term and not yet been asked for the next key. */
  private stale = false;

  /** At least the number of flows that have terms left. */
  get size(): number {
    return this.heap.length + this.joining.length;
  }

  insert(flow: Flow): void {
    this.joining.push(flow);
  }

  peek(): number {
    const { heap, joining } = this;
    if (this.stale) this.refreshRoot();
    for (let flow = joining.at(-1); flow !== undefined; flow = joining.at(-1)) {
      const key = flow.peek();
      joining.pop();
      if (key > 0) this.siftUp({ flow, key });
    }
    return heap.length > 0 ? (heap[0] as Cell).key : 0;
  }

  pop(): number {
    const term = (this.heap[0] as Cell).flow.pop();
    this.stale = true;
    return term;
  }

  private refreshRoot(): void {
    const { heap } = this;
    const root = heap[0] as Cell;
    root.key = root.flow.peek();
    this.stale = false;
    const cell = root.key > 0 ? root : (heap.pop() as Cell);
    if (heap.length === 0) return;
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && (heap[child + 1] as Cell).key > (heap[child] as Cell).key) child++;
      if ((heap[child] as Cell).key <= cell.key) break;
      heap[at] = heap[child] as Cell;
      at = child;
    }
    heap[at] = cell;
  }

  private siftUp(cell: Cell): void {
    const { heap } = this;
    let at = heap.length;
    for (let parent = (at - 1) >> 1; at > 0 && (heap[parent] as Cell).key < cell.key; parent = (at - 1) >> 1) {
      heap[at] = heap[parent] as Cell;
      at = parent;
    }
    heap[at] = cell;
  }
}
