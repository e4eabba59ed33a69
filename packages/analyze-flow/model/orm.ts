// What is known of an ORM that loads relations on first use.
import type { Operand } from '../../records/flow.js';
import type { LanguageName } from '../../records/languages.js';
import type { Program } from './program.js';
import type { Resolver } from './resolver.js';
import type { Scope } from './scope.js';

export interface Orm {
  /** As its users call it. */
  name: string;
  language: LanguageName;
  /** A project uses it if some file imports such a module, or makes a call of such a name. */
  modules?: RegExp;
  turnedOnBy?: RegExp;
  /** A model's relation, its own or an inherited one, by the name of its field or property. */
  relation(model: number, name: string, resolver: Resolver): Relation | undefined;
  /** A column, as a relation that leads to no rows. It is `eager` unless the mapping leaves it out. */
  column?(model: number, name: string, resolver: Resolver): Relation | undefined;
  /** Whether any model may have a relation of this name. Members of other names are not followed. */
  namesRelation(name: string, resolver: Resolver): boolean;
  /** `getAuthor()` stands for the field `author`, whether it is written out or generated. */
  hasGetters?: boolean;
  /** Whether a test of a subject, or for a key in it, asks the ORM if something is loaded. */
  testsLoaded?(scope: Scope, subject: Operand, key: Operand): boolean;
  /**
   * The relations that one call asks to have loaded, as paths with dots: `lines.product`. `*.product` stands for that
   * relation at any depth, and `ANYTHING` for a request that cannot be read.
   */
  loadedBy(scope: Scope, call: number): string[];
  /** The calls that take relations or columns out of what a query loads, and the paths that one takes out. */
  leavesOut?: { calls: RegExp; by(scope: Scope, call: number): string[] };
  /** What a step loads without reading it as a member. It is asked about every step, so it must look at names first. */
  impliedAt?(scope: Scope, step: number): ImpliedLoad[];
  identityMap?: IdentityMap;
  /** Whether a call sets the application's sessions up so that their rows never expire. */
  stopsExpiry?(scope: Scope, call: number): boolean;
  /** The relations that a call's filter fixes, so that they lead to one row from all of its results. */
  sharedBy?(scope: Scope, call: number): Relation[];
  /** The paths that every query of a model loads. */
  alwaysLoaded?(model: number, resolver: Resolver): string[];
  /** Whether this use of a relation that is not loaded runs a query: `ACCESS`, `ITERATION`, or a member's name. */
  loadsOn(use: string, relation: Relation, resolver: Resolver): boolean;
  /** Whether a call turns lazy loading into batch loading for the whole application. */
  batchesEverything?(scope: Scope, call: number): boolean;
  /** The place in the project's configuration files that does the same. */
  batchingSetting?(root: string, program: Program): { file: string; line: number } | undefined;
  /** The place there that has queued writes sent in batches. */
  writeBatchingSetting?(root: string, program: Program): { file: string; line: number } | undefined;
  /**
   * For a step that reads a relation and goes on to query it afresh, whatever was loaded with its owner: the paths that
   * those rows have all the same.
   */
  queriesAfresh?(scope: Scope, step: number): string[] | undefined;
  /** The code that makes a query load these paths. */
  eagerLoad(wanted: EagerLoad): string;
}

export interface ImpliedLoad {
  rows: Operand;
  /** `rows` is a list, and the step loads the path for each element. */
  isMany: boolean;
  path: readonly string[];
  cause?: Cause;
}

/** Why something costs a query that is otherwise loaded: its row has expired, or it is loaded as soon as the row is. */
export type Cause = 'expired' | 'eager';

/** A session's rows by their keys. A row that it holds costs nothing. */
export interface IdentityMap {
  /** The models of which a function has read, up to a step, all rows or those with a list of keys. */
  filledAt(scope: Scope, step: number): number[];
  /** Whether it holds the row that a look-up by key asks for. An invariant one asks for the same on every pass. */
  answers(scope: Scope, call: number, isInvariant: boolean): boolean;
}

/** What to load, in the user's own names. */
export interface EagerLoad {
  paths: readonly RelationPath[];
  /** The model that the paths start from. */
  model: string;
  /** The expression that holds its rows, and the one that they came from. */
  rows: string;
  query: string;
  /** `rows` is itself a query that can still be added to. */
  isOpen: boolean;
}

export interface Relation {
  name: string;
  /** The name of the model that has it. */
  owner: string;
  isMany: boolean;
  /** The related model, if it is one of the project's. */
  target: number | undefined;
  /** `eager` also stands for what is fetched in batches or refuses to load. A `query` is never loaded, only run. */
  fetch: 'lazy' | 'eager' | 'query';
  isColumn?: boolean;
  /** It is only another name for this path. */
  standsFor?: readonly string[];
  /** Present on the path of a load that has one. */
  cause?: Cause;
  /** The relation by which the related rows point back, where following it costs no query. */
  inverse?: string;
  /** Its rows may be of any model, so no join can load it. */
  isGeneric?: boolean;
  /** It leads to the row that these are parts of, and that they live and die with. */
  leadsToWhole?: boolean;
  /** Its definition reads an attribute of its own row, which is empty while it is loaded for many rows. */
  readsOwnRow?: boolean;
}

export type RelationPath = readonly Relation[];

export const ANYTHING = '*';
/** Reading the field or property itself. */
export const ACCESS = '<access>';
export const ITERATION = '<iteration>';

export function pathText(path: RelationPath, separator = '.'): string {
  return path.map(({ name }) => name).join(separator);
}
