// What a language's calls, members and types mean. A trait that is left out does not hold.
import type { FlowFunction } from '../../records/flow.js';
import type { Resolver } from './resolver.js';
import type { SourceFile } from './source-file.js';
import type { Value } from './values.js';

export interface Semantics {
  /** Declared types pick the method: several may share a name, and a field is never called. */
  isNominal?: boolean;
  /** A type's members can be used without `this`. */
  hasImplicitThis?: boolean;
  /** A type implements an interface by having its methods. */
  implementsByShape?: boolean;
  /** A function can be called as a method of its first parameter. */
  hasExtensionMethods?: boolean;
  /** An outside object never converts to one of the project's classes, so such an argument rules an overload out. */
  lacksImplicitConversions?: boolean;
  /** Whether a method can be called only through the interface that it implements. */
  isOnlyForInterface?(method: FlowFunction): boolean;
  /** The method that runs when an instance is called. */
  callMethod?: string;
  /** An object of a class with one method can stand for a function. */
  hasFunctionObjects?: boolean;
  /** A method is passed as a pair of its receiver and its name. A bare name is never a function. */
  hasCallablePairs?: boolean;
  /** Calling a class constructs it, or converts to it. */
  callsClasses?: boolean;
  /** A function's name may start with a capital, so that does not mark a class. */
  capitalizesFunctions?: boolean;
  /** A call gives its error beside its value, and the caller takes each by its position. */
  returnsErrors?: boolean;

  /** Reading a member can run a getter. */
  hasGetters?: boolean;
  /** A field that one of these functions makes is a getter, which runs the function that they are given. */
  getterMakers?: RegExp;
  /** Reading a member that is no field calls the first of these methods that there is. */
  methodsCalledByReading?(member: string): readonly string[];
  /** Reading a member never means the method of that name, though a library may lead from one to the other. */
  separatesFieldsFromMethods?: boolean;
  /** No field comes into being by assignment. */
  declaresAllFields?: boolean;
  /** An object literal is an object with members, and no map. Functions are stored on objects and taken off them. */
  hasObjectLiterals?: boolean;
  /** In a static method, `this` is the class. */
  hasStaticThis?: boolean;
  /** The start of each variable's name, which no other name has. */
  variablePrefix?: string;
  /** An annotation may leave this off the end of its class's name. */
  annotationSuffix?: string;

  /** A type's alias is a variable, whose value is already an instance. */
  aliasesAreVariables?: boolean;
  /** For a language that can compute types. */
  derivedTypes?: DerivedTypes;
}

export interface DerivedTypes {
  /** Undefined where the name is that of an ordinary type. */
  read(resolver: Resolver, file: SourceFile, name: string, args: readonly Value[]): Value | undefined;
  /** What an alias of such a type stands for. Undefined for any other type. */
  behindAlias(resolver: Resolver, type: number): Value | undefined;
  /** Whether a declared type is one that the stream has only by name. */
  isOpaque(resolver: Resolver, declared: Value): boolean;
}
