// What the rules that do not count I/O must know of a language and its frameworks. Unset means the usual case.
import type { Clients, Conditionals, Controllers } from './design.js';
import type { Searches, StandardLibrary } from './performance.js';
import type { Testing } from './testing.js';
import type { UnusedCode } from './unused-code.js';

export interface Upkeep {
  unusedCode: UnusedCode;
  standardLibrary: StandardLibrary;
  searches: Searches;
  conditionals: Conditionals;
  controllers?: Controllers;
  clients: Clients;
  testing: Testing;

  /** Parameters and results must declare a type, which stands before the name. */
  putsTypesFirst?: boolean;
  /** A variable with the trait `reference` is a function's named result, and so is its own. */
  hasNamedResults?: boolean;
  /** `(function () { … })()` stands for its file's top level. */
  wrapsScripts?: boolean;
  /** The files that run in the browser, by their path or by what they import. */
  pageCode?: { paths: RegExp; imports: RegExp };
  /** The calls that start a chain which declares what a field must hold. */
  validationRules?: RegExp;
  /** The calls that copy a row into the fields that they are given. */
  rowScanners?: RegExp;
}
