// An API whose clients select fields of types. A field's resolver runs once for each parent that it is selected on.
import type { Declared } from './framework.js';

/** The types whose fields are entry points, and the method that those have. */
export const OPERATIONS = new Map([
  ['Query', 'QUERY'],
  ['Mutation', 'MUTATION'],
]);

/** What a field gives. Types go by their simple names. */
export interface Result {
  types: readonly string[];
  isList: boolean;
  /** Present where the schema is out of sight: the declared or returned types say so, or only the field's name does. */
  assumedFrom?: 'types' | 'name';
}

export interface FieldResolver {
  id: number;
  /** 0 where the parent is the receiver, and otherwise its parameter's position, from 1. */
  parentSlot: number;
  /** It is called once, with all parents. */
  isBatch?: boolean;
}

/** A field may be stated twice, with its result in one place and its resolver in another. */
export interface SchemaField extends Declared {
  owner: string;
  result: Result;
  /** Without one, it reads the parent's member of its name. */
  resolver?: FieldResolver;
  /** Only its owner's name suggests it, so it counts only where that type has no other field. */
  isImplied?: boolean;
}

/** A value of `type` may have the fields of `also` too: its base, an implementation, or another name for it. */
export interface Kinship {
  type: string;
  also: string;
}

export type SchemaFact = SchemaField | Kinship;
