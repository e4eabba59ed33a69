// Finds every entry point: those that a declaration marks, and those that code registers on a router.
import type { Entry } from '../model/entry.js';
import type { Framework } from '../model/framework.js';
import type { Resolver } from '../model/resolver.js';
import type { Scope } from '../model/scope.js';
import { byPlace, DeclaredEntries } from './declared.js';
import type { Surroundings } from './declared/controllers.js';
import { RegisteredEntries } from './registered/index.js';

export interface EntrySource {
  /** In the second pass, for every file that is not a test. */
  survey(scope: Scope): void;
  /** After the second pass. */
  entries(): Entry[];
}

export class EntryFinder implements EntrySource {
  private readonly declared: DeclaredEntries;
  private readonly registered: EntrySource;

  constructor(resolver: Resolver, frameworks: readonly Framework[], surroundings: Surroundings) {
    this.declared = new DeclaredEntries(resolver, frameworks, surroundings);
    this.registered = new RegisteredEntries(resolver, frameworks);
  }

  survey(scope: Scope): void {
    this.declared.survey(scope);
    this.registered.survey(scope);
  }

  /** By place, so that the order of files changes nothing. */
  entries(): Entry[] {
    const registered = this.registered.entries();
    return [...this.declared.entries(registered), ...registered].sort(byPlace);
  }
}
