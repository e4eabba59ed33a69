// How a framework knows its routes, jobs, listeners, commands and start-up hooks.
import type { Key, Mark, MarkedFunction, MarkedType } from './marks.js';
import type { EntryKind } from './report.js';

export interface EntryMarks {
  controllers?: Controllers;
  services?: Services;
  /** The route that a file is, by its path. */
  fileRoute?: (path: string) => FileRoute | undefined;
  /** A function is the entry point of the first hook that it fits. */
  hooks?: readonly Hook[];
  handovers?: readonly Handover[];
  /** A file whose top level holds this text is a script, and so a command. */
  scriptMark?: string;
}

export interface Url {
  method: string;
  path: string;
}

/** Classes whose annotations map requests to their methods. */
export interface Controllers {
  /** A class that fails the test still counts if nothing inherits from it and its own methods are mapped. */
  isController(type: MarkedType): boolean;
  /** The annotations that map a method. The first group, where it matches, is the verb. */
  mappings: RegExp;
  /** Another library's annotations of those names, as written. */
  lookalikes?: RegExp;
  /** The annotations by which a class gives a prefix to its routes and to those of its subclasses. */
  prefixes: RegExp;
  /** Where both kinds of annotation have their paths and their verbs. A verb's own annotation may lack a path. */
  pathKeys: readonly Key[];
  verbKeys?: readonly Key[];
  /** A method with a path and no verb returns the object that handles the paths below it. */
  hasLocators?: boolean;
  /** Whether a method without a mapping is an action all the same. */
  isAction?(method: MarkedFunction, type: MarkedType): boolean;
  /** The calls, and the annotations of types, that configure an application's routes. As written. */
  settings?: RegExp;
  /** The whole paths, each parameter as `{name}`. None where the source does not show the URL. */
  pathsOf(action: Action): string[];
  /** Those that a settings file gives a method, beside its annotations. */
  configuredUrls?(action: Pick<Action, 'type' | 'method' | 'configuration'>): Url[];
  filters?: Filters;
}

export interface Action {
  type: MarkedType;
  method: MarkedFunction;
  /** As the annotations have them. Undefined where there is no such annotation. */
  prefix: string | undefined;
  path: string | undefined;
  /** Those of the application that the class belongs to. */
  settings: readonly Mark[];
  configuration: Configuration;
}

/** The texts in one of the project's YAML or properties files, by their keys joined with dots. A list is joined with commas. */
export type Configuration = (file: string) => ReadonlyMap<string, string>;

/** What runs around an action. */
export interface Filters {
  /** The annotations whose arguments are filter classes, in the order in which those run. */
  namedBy?: readonly RegExp[];
  /** The methods that are called on a filter. An annotation's class and the controller may have them too. */
  methods?: RegExp;
  /** The annotations that make a controller's method run before each of its actions. */
  ownMarks?: RegExp;
}

/** Classes that implement the generated base of a remote service. */
export interface Services {
  /** The first group is the service's name. */
  base?: RegExp;
  /** The calls, as written, that take an implementation last. The first group, or else the first argument, names the service. */
  registrations?: RegExp;
  /** A module that a file with such a call imports. */
  imports?: RegExp;
  /** Tells the service's methods from helpers, where the generated code is not in the source. */
  isMethod: (method: MarkedFunction) => boolean;
}

export interface FileRoute {
  path: string;
  /** The verb of each export that handles requests. A handler for `ANY` may still test the request's method. */
  exports: Readonly<Record<string, string>>;
}

/** Functions that a framework calls because of how they are declared. Every condition that is given must hold. */
export interface Hook {
  kind: EntryKind;
  /** Tested on an annotation's name, and on how it is written. */
  mark?: RegExp;
  parameterMark?: RegExp;
  name?: RegExp;
  path?: RegExp;
  /** A module that its file imports. */
  imports?: RegExp;
  /** With one of these two, each concrete class that has or inherits the method is an entry point. */
  base?: RegExp;
  typeMark?: RegExp;
  when?(candidate: MarkedFunction): boolean;
  /** What users call it, where that is not the function's name. */
  label?(found: MarkedFunction): string | undefined;
  /** None where the source does not show the URL. */
  urls?(found: MarkedFunction): Url[];
  /** It is a guess, for projects in which no route of its language has a known URL. */
  isLastResort?: boolean;
}

/** Calls and constructions that hand a function to a framework. */
export interface Handover {
  kind: EntryKind;
  /** As written, with the last name of its receiver: `cron.schedule`. */
  call: RegExp;
  /** A module that its file imports. */
  imports?: RegExp;
  /**
   * The arguments that may be the function, by default all. Or: `called` is the method that the first lambda calls,
   * `caller` the function that makes the call, and `command` the command that the first argument names.
   */
  handler?: readonly Key[] | 'called' | 'caller' | 'command';
  /** The arguments that may hold what users call it. */
  label?: readonly Key[];
}
