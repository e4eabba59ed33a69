// Round trips as a polynomial, with a letter for each collection that they grow with.
import { compareText, getOrCreate } from '../../common/collections.js';
import { elementsText } from '../model/count.js';
import type { CostVariable } from '../model/report.js';
import type { Factor, Trips } from './trips.js';

const LETTERS = 'NMKLPQRSTUVW';

/** The letters of one entry point. Two loops over the same rows share one. */
export class Letters {
  private readonly byCollection = new Map<string, CostVariable & { position: number }>();

  of({ loop, count }: Factor): string {
    return this.variableOf({ loop, count }).letter;
  }

  variables(): CostVariable[] {
    return [...this.byCollection.values()].map(({ letter, meaning, file, line, most }) => ({
      letter,
      meaning,
      file,
      line,
      most,
    }));
  }

  /** Such as `3 + 2·N + N·M`. */
  formula(trips: readonly Trips[]): string {
    const terms = new Map<string, { times: number; letters: string[]; order: string }>();
    for (const { times, factors } of trips) {
      const variables = factors.map((factor) => this.variableOf(factor)).sort((a, b) => a.position - b.position);
      const letters = variables.map(({ letter }) => letter);
      const order = String.fromCharCode(variables.length, ...variables.map(({ position }) => position));
      getOrCreate(terms, order, () => ({ times: 0, letters, order })).times += times;
    }
    const texts = [...terms.values()]
      .sort((a, b) => compareText(a.order, b.order))
      .map(({ times, letters }) => [...(times === 1 && letters.length > 0 ? [] : [times]), ...letters].join('·'));
    return texts.join(' + ') || '0';
  }

  private variableOf({ loop, count }: Factor): CostVariable & { position: number } {
    const { elements, most } = count;
    const { file, line } = elements ?? loop.place;
    const meaning = elements ? elementsText(elements) : `the elements of \`${loop.text}\``;
    return getOrCreate(this.byCollection, `${file}:${line} ${meaning}`, () => {
      const position = this.byCollection.size;
      return { position, letter: LETTERS[position] ?? `N${position + 1}`, meaning, file, line, most };
    });
  }
}

export function degreeOf(trips: readonly Trips[]): number {
  return trips.reduce((degree, { factors }) => Math.max(degree, factors.length), 0);
}
