// Answers each question once, in such a way that it does not matter which question of a cycle is asked first.

/** Questions lead to questions. Past this depth the answer is the fallback, which keeps the stack bounded. */
export const DEEPEST_QUESTION = 300;

export interface Memo<K, V> {
  get(key: K): V | Draft<V> | undefined;
  set(key: K, value: V | Draft<V>): unknown;
  delete(key: K): unknown;
}

/** A question that is still open, or an answer that rests on one. */
export class Draft<V> {
  wasRead = false;
  /** Others were given its fallback, and the answer turned out to be another. */
  hasMisled = false;

  constructor(
    readonly memo: Memo<unknown, V>,
    readonly key: unknown,
    public answer: V,
    readonly place: number,
  ) {}
}

/** A memo for a question that is asked of every step of a file. */
export class StepMemo<V> implements Memo<number, V> {
  private readonly answers: (V | Draft<V> | undefined)[];

  constructor(steps: number) {
    this.answers = new Array<undefined>(steps).fill(undefined);
  }

  get(step: number): V | Draft<V> | undefined {
    return this.answers[step];
  }

  set(step: number, value: V | Draft<V>): void {
    this.answers[step] = value;
  }

  delete(step: number): void {
    this.answers[step] = undefined;
  }
}

/** The open questions, each about the file at a `path`. It finds their cycles as Tarjan's algorithm finds components. */
export class Inquiry {
  private readonly drafts: Draft<unknown>[] = [];
  /** The place of the oldest draft that the current question has read. */
  private oldestRead = Infinity;
  private depth = 0;

  constructor(private readonly onTooDeep: (path: string) => void) {}

  /** A question that leads back to itself gets `fallback` there. What was built on that is asked again later. */
  answer<K, V>(path: string, memo: Memo<K, V>, key: K, fallback: V, find: () => V): V {
    const known = memo.get(key);
    if (known instanceof Draft) {
      known.wasRead = true;
      this.oldestRead = Math.min(this.oldestRead, known.place);
      return known.answer;
    }
    if (known !== undefined) return known;
    if (this.givesUp(path)) return fallback;

    const draft = new Draft(memo, key, fallback, this.drafts.length);
    const readBefore = this.oldestRead;
    this.drafts.push(draft);
    memo.set(key, draft);
    this.oldestRead = Infinity;
    this.depth++;
    try {
      return (draft.answer = find());
    } finally {
      this.depth--;
      draft.hasMisled ||= draft.wasRead && draft.answer !== fallback;
      if (this.oldestRead >= draft.place) this.settle(draft);
      this.oldestRead = Math.min(readBefore, this.oldestRead);
    }
  }

  /** For a question whose answer is not kept. */
  guarded<V>(path: string, fallback: V, find: () => V): V {
    if (this.givesUp(path)) return fallback;
    this.depth++;
    try {
      return find();
    } finally {
      this.depth--;
    }
  }

  /** The questions on the way here may have better answers when they are asked first, so none of those is kept. */
  private givesUp(path: string): boolean {
    if (this.depth <= DEEPEST_QUESTION) return false;
    const [outermost] = this.drafts;
    if (outermost) {
      outermost.hasMisled = true;
      this.oldestRead = 0;
    }
    this.onTooDeep(path);
    return true;
  }

  private settle(head: Draft<unknown>): void {
    this.oldestRead = Infinity;
    if (this.drafts.at(-1) === head) this.drafts.pop();
    else {
      const cycle = this.drafts.splice(head.place);
      const isSound = cycle.every(({ hasMisled }) => !hasMisled);
      for (const { memo, key, answer } of cycle) {
        if (isSound) memo.set(key, answer);
        else memo.delete(key);
      }
    }
    head.memo.set(head.key, head.answer);
  }
}
