// How a framework's calls register routes.
import type { Callable, SetUp, Thing } from './set-up.js';

export interface Routing {
  /** The modules of which a project imports one if it uses the framework. Absent where it needs no import. */
  packages?: RegExp;
  /** Writes each parameter of a path as `{name}`. */
  spell(path: string): string;
  /** A path follows its prefix as it is, with no slash put between them. */
  appendsPaths?: boolean;
  ignoresClosingSlash?: boolean;
  /** By qualified name: the library's functions and constructors, such as those that make a router. */
  functions?: readonly (readonly [RegExp, (call: SetUp) => Thing | undefined])[];
  /** The methods of its routers. Any other, and one that gives nothing, gives the router itself. */
  methods: Readonly<Record<string, RouterMethod>>;
  /** The members of a router that stand for it. */
  aliases?: RegExp;
  /** The qualified names of its routers' types, for a router whose origin is out of sight. */
  types?: RegExp;
  /** The names of such routers that have no declared type. */
  names?: RegExp;
  /** No other library has methods of these names, so a route on a router that was only named like one is certain. */
  hasUniqueMethods?: boolean;
  /** Middleware runs only for what is registered after it. */
  usesInOrder?: boolean;
  /** The static method that makes a handler of a class. It is not followed, even where the project has its own. */
  viewMaker?: string;
  /** The methods by which an object serves as a handler or as middleware. */
  servingMethods?: readonly string[];
  /** The middleware that a project's settings name for every route. */
  alwaysRuns?(setUp: SetUp): Thing[];
  /** What else it runs for a handler or a middleware, such as the dependencies that its parameters ask for. */
  alsoRuns?(callable: Callable, setUp: SetUp): Thing[];
}

export type RouterMethod = (call: SetUp, router: Router) => Thing | undefined;

export interface RouterParts {
  path?: string;
  /** In capitals. They hold for all below that names none. */
  verbs?: readonly string[];
  /** It makes the router a route. */
  handler?: Thing;
  /** A route whose handler is the function that it is applied to, as a decorator is. */
  decorates?: (handler: Thing) => void;
  /** A route that a class serves. `runs` are the names of the methods that the framework calls for the action. */
  view?: { type: number; action: string; runs: readonly string[] };
  middleware?: Thing[];
  /** Its own path is left out where it is mounted here, since the mount names another. */
  replacesPath?: boolean;
  /** What only the framework's own rules read. */
  settings?: Map<string, Thing>;
}

/** An application, a router, a group or a route: a piece of a path, with what is mounted below it. */
export interface Router extends RouterParts {
  kind: 'router';
  routing: Routing;
  middleware: Thing[];
  /** The group that takes its registrations for now, while a callback without parameters runs. */
  openGroup?: Router;
  /** The instance of the project's class that inherits from it. */
  instance?: Thing;
  /** The last router that it was added to. */
  parent?: Router;
}

export const VERBS: readonly string[] = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS'];
