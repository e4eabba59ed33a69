// How a framework knows its routes, jobs, listeners, commands and start-up hooks. The marks of a language's frameworks add up.
import type { EntryPoint } from './report.js';

export type MarkedEntry = Pick<EntryPoint, 'kind' | 'label'>;

export interface EntryMarks {
  /** The calls that take a path first and its handler last. */
  routingCalls?: RegExp;
  /** Such a path need not hold a slash. */
  hasBarePaths?: boolean;
  /** The annotations that make a function a route, by their names as written. */
  routeAnnotations?: RegExp;
  /** The annotations by which a type gives its routes, and its subtypes', a prefix. */
  prefixAnnotations?: RegExp;
  /** The whole path, where it is more than the prefix followed by the route's own. */
  pathOf?(prefix: string, own: string, typeName: string): string;
  /** The annotations of the other kinds, by their simple names. */
  annotations?: Partial<Record<MarkedEntry['kind'], RegExp>>;
  /** Methods by their name, and by what their type, one of its bases or its folder is called. */
  methods?: readonly { kind: MarkedEntry['kind']; name: RegExp; home: RegExp }[];
  /** The types whose public methods are all routes. */
  controllers?: RegExp;
  /** A function outside any type, by its name and its file's path. The label is its name by default. */
  functionAt?(name: string, path: string): { kind: MarkedEntry['kind']; label?: string } | undefined;
}
