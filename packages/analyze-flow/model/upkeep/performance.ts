// What is cheap and what has no effects, and how a cache or an index is written.

/** The parts that are known to have no effects. Anything not listed counts as unknown. */
export interface StandardLibrary {
  /** Modules and classes whose functions only compute. */
  pureOwners?: ReadonlySet<string>;
  /** Those of which only some do. */
  partlyPureOwners?: ReadonlyMap<string, RegExp>;
  /** Functions that are called by their bare name, one by one and by the start of their names. */
  pureFunctions?: ReadonlySet<string>;
  pureFamilies?: RegExp;
  /** A `getName()` that the project's class does not declare is generated, and only reads a field. */
  generatesGetters?: boolean;
  /** A function with a cache in front of it. */
  cached(names: CacheNames): string;
}

export interface CacheNames {
  name: string;
  /** The parameters, with commas between. */
  list: string;
  /** The only parameter, or all as one key. */
  key: string;
  /** The call of a function that has taken over the body. */
  computed: string;
  keyType: string;
  resultType: string;
}

/** `list.contains(value)` and comparisons in a loop are searches in every language. */
export interface Searches {
  /** The functions that walk a list for a value: their module, and which of the two arguments is the list. */
  functions?: { names: RegExp; module?: string; listAt: 0 | 1 };
  /** `value in list` walks the list. */
  hasInOperator?: boolean;
  /** Sets and maps are asked by other methods, so any collection that is searched is a list. */
  searchesOnlyLists?: boolean;
  /** A lambda on anything but a known collection may become SQL. */
  translatesLambdas?: boolean;
  /** The enum whose member, as a last argument, says how texts are compared. */
  comparisonOptions?: string;
  /** How an index is built, and how it is asked, for each thing that a search is after. */
  index: Record<SearchResult, (names: IndexNames) => [build: string, lookUp: string]>;
  /** Several values as an index's key, if not as the language's `spelling` has it. */
  compoundKey?(values: string): string;
  /** A key that is safe to read from every element. */
  guardedKey?(key: string): string;
}

/** Whether there is a match, the first one, or all. */
export type SearchResult = 'presence' | 'first' | 'all';

export interface IndexNames {
  index: string;
  collection: string;
  element: string;
  key: string;
  wanted: string;
  /** The member of `comparisonOptions` by which the search ignores case. */
  comparison: string | undefined;
}
