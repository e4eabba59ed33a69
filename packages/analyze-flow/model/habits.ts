// What counting must know of a language.
import type { Count } from './count.js';
import type { Loop } from './loop.js';
import type { Scope } from './scope.js';
import type { SourceFile } from './source-file.js';

export interface Habits {
  /** The methods that start their callback for every element without waiting for any. */
  startsAll?: RegExp;
  /** The options that a function takes out of its remaining arguments, and that are off unless they are given. */
  keywordFlags?(file: SourceFile, functionIndex: number): KeywordFlag[];
  /** The count of a loop over something that only looks like a list. `element` is its variable, or -1. */
  passesOf?(scope: Scope, loop: Loop, element: number): Count | undefined;
}

export interface KeywordFlag {
  variable: number;
  keyword: string;
}
