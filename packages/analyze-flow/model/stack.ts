// What a catalog file says about one library: which objects it has, and which of their calls do I/O.
import type { LanguageName } from '../../records/languages.js';
import type { Step } from '../../records/steps.js';
import type { IdentityMap } from './orm.js';
import type { TypeEntry } from './program.js';
import type { Backend } from './report.js';
import type { Resolver } from './resolver.js';
import type { Scope } from './scope.js';
import type { RowShape } from './spelling.js';
import type { Handle, Value } from './values.js';

export interface Stack extends StackFixes {
  /** As its users call it. */
  name: string;
  languages: readonly LanguageName[];
  backend: Backend;
  /** It is made to be called from a controller, so that is no shortcut past a service layer. */
  suitsControllers?: boolean;
  /** The kinds of object that the library has, by names that only this stack uses. */
  roles: Readonly<Record<string, Role>>;
  /** A query keeps its rows once it has run, so going through it again costs nothing. */
  keepsRows?: boolean;
  /** The reads that no cache of the project's could share: they fill rows, stream them, or are remembered already. */
  unsharedReads?: RegExp;
  /** It answers the calls whose rule `remembersRows`. */
  identityMap?: IdentityMap;
  /** The method that sends a query to one of several databases. */
  picksDatabase?: string;
  /** One call that reads what the loop read one by one. */
  batchRead?(names: FixNames): string;
  /** One call that writes what the loop wrote one by one. */
  bulkWrite?(names: FixNames): string;
  /** What the library runs for each row that these methods write, and not for a bulk statement. */
  hooks?: { name: string; runBy: RegExp };
}

/**
 * A kind of object, such as a repository or a query under construction. Names from outside the project are qualified
 * with dots after their package or module: `acme.sql.Connection`, `@acme/http.Client`, `net/http.Client`.
 */
export interface Role {
  /** Instances of these types have the role, and so do instances of the project's subtypes. */
  types?: readonly string[];
  /** These modules, functions and classes have it themselves, and so do the project's subclasses of those classes. */
  values?: readonly string[];
  /** Instances of the project's types with one of these annotations have it. */
  annotations?: readonly string[];
  /** Whether instances of a project type that none of the above explains have it. */
  recognizes?(type: TypeEntry, resolver: Resolver): boolean;
  /** The same for the class itself. */
  recognizesClass?(type: TypeEntry, resolver: Resolver): boolean;
  /** By convention: the simple names of outside types, and of the project's interfaces with no implementation. */
  typeNames?: RegExp;
  /** By convention: the names of variables, fields and members whose type is unknown. Without `$` or leading `_`. */
  names?: RegExp;
  /** By convention: the methods that return one, on a receiver whose type is unknown. */
  madeBy?: RegExp;

  /** What its methods do. The first rule that fits counts. Calling the object itself is the method `()`. */
  methods?: readonly MethodRule[];
  /** What its properties are. */
  members?: readonly MemberRule[];
  /** It is the type of a callback, whose first parameter is this. */
  callbackGets?: Gives;
  /** It is a query that has not run yet, and runs when it is used in this way. */
  runsWhen?: 'iterated' | 'awaited';
  /** It is a query that has been put together elsewhere, unless the calls that built it are in sight. */
  isQuery?: boolean;
  /** The project's type in this role is itself the stored one, as an entity or an active record is. */
  isModel?: boolean;
  /** The library generates the type into the project. These rules come before the generated bodies. */
  isGenerated?: boolean;
  /** Constructing one is costly or hard-wires a dependency: a client, a connection, a pool. */
  isClient?: boolean;
}

/** A call or a member access, for the rules that need more than its name. */
export interface Use {
  handle: Handle;
  /** The method's or member's name. */
  name: string;
  step: Step;
  index: number;
  scope: Scope;
}

/**
 * What a call or member gives: one of the stack's roles by name, a `row`, an `optional-row` or the `rows` of the handle's model, or
 * something `plain`. A declared return type in the project comes first.
 */
export type Gives = string | ((use: Use) => Value | undefined);

export interface MemberRule {
  name: RegExp;
  when?(use: Use): boolean;
  gives?: Gives;
  /** The project's function that the library passes it on to: a scope, an accessor, a custom manager's method. */
  runs?(use: Use): number | undefined;
}

export interface MethodRule extends MemberRule {
  /** It goes to the backend. With `sql` the statement tells a read from a write, and with `http` the verb. */
  io?: 'read' | 'write' | 'sql' | 'http';
  /** The library may batch such calls, for this reason. The finding ranks lower. */
  batched?: string;
  /** The library sends the calls that are started together as one, and this says so. */
  merged?: string;
  /** It waits for the next flush, so the ORM's `writeBatchingSetting` applies to it. */
  isQueued?: boolean;
  /** Only the first such call on an object goes to the backend. */
  keepsResult?: boolean;
  /** It only sends the changes that are waiting. A single one at the end would send the same statements. */
  onlyOrders?: boolean;
  /** The library keeps each row that it gives, so a second call with the same key stays in memory. */
  remembersRows?: boolean;
  /** How it treats a function that it is given. By default it runs it once. */
  callback?: 'each' | 'once' | 'stored';
  /** What that function's first parameter is. */
  callbackGets?: Gives;
}

/** What a library may say about its fixes, beyond its batch forms. */
interface StackFixes {
  /** The names that the library's own conventions tell, beyond what a call shows. `model` is the stored type. */
  ownNames?(names: FixNames, call: { scope: Scope; step: number; model: number | undefined }): Partial<FixNames>;
  /** What this result of `batchRead` gives, if not objects with plain fields. */
  rowShape?(query: string): RowShape | undefined;
  /** Its reads that give many rows, though their names sound like one. */
  readsMany?: RegExp;
  /** How it reads a whole hierarchy, if not by recursive SQL. */
  recursiveRead?: { name: string; ancestors: string };
  /** One query that counts the rows of several cases. */
  countEach?(names: FixNames, cases: number): string[];
  /** The column by which the rows of a model's relation point back to it. */
  inverseOf?(model: number, relation: string, resolver: Resolver): string | undefined;
  /** Has all rows load what each asked its own relation for. */
  loadRelation?(read: RelationRead): RelationLoad | undefined;
  /** For a call that loads relations on one row, the same call on all rows. */
  loadOnAll?(call: string, row: string, rows: string): string | undefined;
  /** The row that a write puts together from several arguments. */
  insertedRow?(names: FixNames, write: RowWrite): string | undefined;
}

/** `$order->lines()->where(…)->count()`, for each of `rows`. */
export interface RelationRead {
  rows: string;
  relation: string;
  /** The one that runs the query. */
  method: string;
  /** The chain before that method, with the variable `query` in the relation's place. */
  narrowed: string;
  query: string;
}

export interface RelationLoad {
  call: string;
  /** Where each row has the answer afterwards. */
  field: string;
  remark: string;
}

export interface RowWrite {
  method: string;
  values: string[];
  /** The arguments with their names, where they are all of a new row's fields. */
  fields: string[] | undefined;
}

/** The user's own names, for the improved shape. Variables have their prefix, in a language that gives them one. */
export interface FixNames {
  /** The reported call's receiver and method, such as `orderRepository` and `findById`. */
  receiver: string;
  method: string;
  /** The call's arguments as written. */
  args: string[];
  /** The same with their names, where they have any. */
  labelledArgs: string[];
  /** All that stands before the method, with the filters that `receiver` leaves out. */
  chain: string;
  /** The model's name, where it is known. */
  model: string | undefined;
  /** The field or column that the loop looked up by, such as `id` or `orderId`. `…` if the source does not say. */
  keyName: string;
  /** The call is made on the row itself, so `batch` holds rows. */
  isOnRow: boolean;
  /** The code keeps what the call returns. */
  usesResult: boolean;
  /** The model of the row that the call starts from, where each pass has another: `Order` of `order.tags.add(…)`. */
  owner: string | undefined;
  /** The part of `keyName` that is a relation, which reading the key from a row would load. */
  keyRelation: string | undefined;
  /** The variable that holds all keys for a read, or all rows or keys for a write. */
  batch: string;
  /** The call's SQL, where the source spells it out. */
  statement: string | undefined;
  /** The table in the call's SQL, where there is one. */
  table: string | undefined;
}
