// What a module is, where its tests lie, and what a first one looks like.
import type { FlowFunction } from '../../../records/flow.js';
import type { FileFacts } from '../file-facts.js';

export interface Testing {
  /** The names of the files that make their folder a module. A first group, if any, is the module's name. */
  buildFiles: RegExp;
  /** Inside a module, a build file without a name starts no other. */
  needsModuleName?: boolean;
  /** A path that shows its module's root, in the first group, even where no build file is known. */
  layout?: RegExp;
  /** The names by which other code imports a file's module. By default, the file's namespace. */
  importNames?(file: FileFacts, module: { folder: string; name: string }): string[];
  /** Between a package and what lies in it. By default `/`. */
  packageSeparator?: string;
  /** Tests lie in a project of their own, beside the one that they test. */
  hasTestProjects?: boolean;
  /** The annotations by which the test frameworks mark a test. A sketch follows the one that the project uses. */
  testAnnotations?: readonly string[];
  /** The modules that drive a browser, and the paths of browser tests that import none. */
  browserTests?: { imports: RegExp; paths?: RegExp };
  /** Whether a file makes its module a web front end. */
  servesPages?(file: FileFacts): boolean;
  /** The result types that a test has to await. */
  promises?: RegExp;
  /** The result types that hold no value. By default `void`. */
  emptyResults?: RegExp;
  /** A function without a declared result has none. */
  declaresAllResults?: boolean;
  /** A static method is not called as a member of its class's name, so a sketch calls it on an object. */
  callsStaticsOnObject?: boolean;
  firstTest(subject: TestSubject, code: TestWriter): { path: string; lines: string[] };
}

/** The function to test first. */
export interface TestSubject {
  file: FileFacts;
  declaration: FlowFunction;
  name: string;
  /** Its type, or else its file's name as a type's. */
  unit: string;
  /** Its file's name, without the extension. */
  stem: string;
  /** The folder that the tests go below, with a closing slash unless it is empty. */
  root: string;
  moduleName: string;
  /** With `await` if it `isAsync`. */
  call: string;
  isAsync: boolean;
  /** The one of `testAnnotations` that the project uses. */
  annotation: string | undefined;
  /** An assertion on the call's result. If it gives none, the bare call instead. */
  check: (...assertion: string[]) => string[];
}

export interface TestWriter {
  block(head: string, body: readonly string[]): string[];
  functionName(words: string): string;
}
