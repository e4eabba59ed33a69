// A language's containers and scalars, with those of its usual helper libraries. Names that most languages share, such
// as `List` and `map`, are known without being listed.

export interface Builtins {
  /** By simple name. */
  types: StandardTypes;
  /** The types of functions. Their type arguments start with those of the parameters. */
  functionTypes?: RegExp;
  /** The methods through which a function is called. */
  invokedBy?: RegExp;
  /** The full name of the text type, where libraries can extend it. */
  textType?: string;
  /** The paths of the library's own sources, for a scan that includes them. */
  sources?: RegExp;

  collectionMethods: CollectionMethods;
  /** Those of them that are read as properties. */
  collectionProperties?: RegExp;
  /** Functions that add to their first argument. */
  growsArgument?: RegExp;
  /** Functions that take their callback before the collection. */
  takesCallbackFirst?: RegExp;
  /** Functions that take their collection from the call that they are given to, as a collector does. */
  takesNoSource?: RegExp;
  /** Methods that an optional has too, so that they repeat only on what is known to be a collection. */
  alsoOnOptional?: RegExp;

  /** What a loop over a map gets. By default, its values. */
  mapYields?: 'keys' | 'pairs';
  /** A map hands its callback the key first, and then the value. */
  passesKeyFirst?: boolean;
  /** The members or methods that give a pair's two parts. */
  pairParts?: readonly [string, string];

  /** The methods of an optional, a promise or a task: they wrap a callback's result, keep the value, or give it. */
  wrapperMethods?: Partial<Record<'maps' | 'keeps' | 'opens', RegExp>>;
}

export interface StandardTypes {
  list?: Words;
  map?: Words;
  /** An optional, a promise or a task. */
  wrapper?: Words;
  tuple?: Words;
  /** Its instances are classes. */
  class?: Words;
  text?: Words;
  number?: Words;
  boolean?: Words;
  /** It says nothing of a value. */
  anything?: Words;
  /** It says something about its first argument without changing what that is. */
  transparent?: Words;
}

/** In lower case, and without underscores or a closing `async`. The first five run a callback for each element. */
export interface CollectionMethods {
  /** They give the callback's results. */
  maps?: Words;
  /** They give the elements of the callback's results. */
  flattens?: Words;
  /** They give the same elements, or some of them. */
  filters?: Words;
  /** They give one element. */
  searches?: Words;
  /** They give anything else. */
  visits?: Words;
  /** They give the same elements, or some of them. */
  keeps?: Words;
  /** They give one element. */
  picks?: Words;
  /** They make a collection of their arguments. */
  lists?: Words;
}

type Words = ReadonlySet<string>;
