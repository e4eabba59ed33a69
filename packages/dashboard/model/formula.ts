import type { EntryCost } from '../../analyze-flow/model/report.js';

const MOST_TERMS = 3;

/** A long formula as its heaviest term: the one with the most letters, and then with the largest number. */
export function shortFormula(formula: string): string {
  const terms = formula.split(' + ');
  if (terms.length <= MOST_TERMS) return formula;
  const letters = (term: string): number => term.split('·').filter((factor) => !Number(factor)).length;
  const times = (term: string): number => Number(term.split('·')[0]) || 1;
  const [heaviest = ''] = terms.sort((a, b) => letters(b) - letters(a) || times(b) - times(a));
  return `${heaviest} + …`;
}

export function shortText({ text, queries, remoteCalls }: EntryCost): string {
  return [queries, remoteCalls].reduce((short, formula) => short.replace(formula, () => shortFormula(formula)), text);
}

/** A text in pieces, of which each letter is one. */
export const piecesOf = (text: string): string[] => text.split(/([\s·+,()]+)/);
