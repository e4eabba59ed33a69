// Recognises the steps that build a client: by the catalog, and for the SDKs that it does not list, by their names.
import { nameOf, stepOf, variableOf } from '../../../records/operands.js';
import type { Step } from '../../../records/steps.js';
import type { Confidence } from '../../model/report.js';
import type { Scope } from '../../model/scope.js';
import type { SourceFile } from '../../model/source-file.js';
import type { Role } from '../../model/stack.js';
import { lastSegment, simpleTypeName } from '../../model/type-text.js';
import { UNKNOWN, unwrapped, type Value } from '../../model/values.js';

const FACTORY_METHOD =
  /^(create|new|dial|(open(DB)?|(pg_|mysqli_)?connect|builder|custom|standard|defaultClient|client|resource|session|getConnection|from_url|ForAddress)$)/i;
/** A client's class may also build what is sent through it. */
const MAKES_MESSAGE = /(request|response|payload|message|signature)$/i;
const CLIENT_TYPE = /(Client|Gateway)$/;
const CLIENT_FUNCTION = /(^|\.)(createClient|NewClient)$/;
/** Named like a client, but one session by its nature, a cache or a test's helper. */
const NO_SDK =
  /(Query|Tcp|Udp|Socket|Smtp|Imap|S?[fF]tp|Ssh|Device|Test|Mock|Fake|WebView|InMemory\w*)Client$|(^|\.)test(ing)?\.|(smtp|imap|s?ftp|ssh)(\.NewClient)?$/;
/** A customer, or an application that is registered for OAuth. */
const STORED_CLIENT = /\.(Models?|Entity|Entities)\.\w*Client$/;

/** Opening a file per request is how these are meant to be used. */
const EMBEDDED_DATABASE = /^(aio)?sqlite/i;
/** Azure's handle on one blob. It cannot serve another, and shares its connections anyway. */
const NAMES_ONE_BLOB = /^(Block|Append|Page)?BlobClient$/;

export interface Client {
  /** As the code spells it. */
  name: string;
  type: string | undefined;
  confidence: Confidence;
}

export function clientBuiltAt(scope: Scope, index: number): Client | undefined {
  const step = scope.body.step(index);
  const name = builtName(scope, step);
  if (name === undefined) return undefined;
  if (EMBEDDED_DATABASE.test(name) || NAMES_ONE_BLOB.test(name)) return undefined;
  if (step.op === 'new' && decoratesGivenClient(scope, index)) return undefined;
  const { resolver, file } = scope;
  const { ownTypesOnlyWrap, callsClasses = false, sdkFunctions } = file.dialect.upkeep.clients;
  const maker = step.op === 'new' ? scope.constructedClass(index) : makerOf(scope, step, index);
  if (maker.kind !== 'external' && maker.kind !== 'class') return undefined;
  if (maker.kind === 'class' && ownTypesOnlyWrap) return undefined;

  const value = scope.valueOf(endOfBuilder(scope, index), index);
  // A factory may promise a client, but `new Lazy<Client>(…)` builds none.
  const handle = resolver.library.handleFor(step.op === 'new' ? value : unwrapped(value), file);
  if (handle?.role.isClient && handle.confidence === 'high')
    return { name, type: typeNamed(name) ?? onlyTypeOf(handle.role), confidence: 'high' };
  // The project's own classes are what a client should be put behind.
  if (maker.kind === 'class' || NO_SDK.test(maker.name) || STORED_CLIENT.test(maker.name)) return undefined;
  const isType = step.op === 'new' || callsClasses || !name.includes('.');
  const isSdk =
    (isType && isSdkType(file, lastSegment(name))) || CLIENT_FUNCTION.test(name) || sdkFunctions?.test(name);
  return isSdk ? { name, type: typeNamed(name), confidence: 'medium' } : undefined;
}

function isSdkType({ dialect }: SourceFile, name: string): boolean {
  return /^[A-Z]/.test(name) && (CLIENT_TYPE.test(name) || dialect.upkeep.clients.sdkTypes?.test(name) === true);
}

/** `new RetryingHttpClient(httpClient)` adds to a client that was injected, and shares its connections. */
function decoratesGivenClient(scope: Scope, index: number): boolean {
  const { body, file, resolver } = scope;
  const {
    name,
    args: [inner],
  } = body.step(index);
  if (inner === undefined || !/(Http(Async)?|Cache)Client$/.test(name)) return false;
  if (body.producer(inner)?.op === 'new') return decoratesGivenClient(scope, stepOf(inner));
  const isField = nameOf(inner) !== undefined || body.producer(inner)?.op === 'member';
  const isGiven = isField || file.variables[variableOf(inner)]?.kind === 'parameter';
  const isClient =
    /(client|cache)$/i.test(scope.nameOf(inner) ?? '') ||
    resolver.library.handleFor(scope.valueOf(inner, index), file)?.role.isClient === true;
  return isGiven && isClient;
}

/** A constructor or a client's own static factory names its type. A function of a module or of a manager does not. */
function typeNamed(name: string): string | undefined {
  return /^[A-Z]\w*$/.test(name) ? name : undefined;
}

function onlyTypeOf({ types = [] }: Role): string | undefined {
  return types.length === 1 ? types[0]?.replace(/.*\//, '') : undefined;
}

/** The last call of `Client.builder().timeout(…).build()`, or the step itself where no builder follows. */
export function endOfBuilder({ body }: Scope, index: number): number {
  for (let step = index; body.steps[body.userOf(step)]?.on === step;) {
    step = body.userOf(step);
    if (body.step(step).op !== 'call') break;
    if (/^build(\w*Client)?$/i.test(body.step(step).name)) return step;
  }
  return index;
}

/** What a constructor or a static factory says it builds: `HttpClient` for `HttpClientBuilder.create()`. */
function builtName({ file, body }: Scope, { op, name, on }: Step): string | undefined {
  const product = (type: string): string => type.replace(/(?<=Client)(s|\.?Builder)$/, '');
  // A constructor that hands over to another builds no second object.
  if (op === 'new' && (name === 'super' || name === 'this')) return undefined;
  if (op === 'new') return simpleTypeName(product(name)) || undefined;
  if (op !== 'call') return undefined;
  const isClassCall = file.dialect.upkeep.clients.callsClasses && /^[A-Z]/.test(name);
  if (!isClassCall && (!FACTORY_METHOD.test(name) || MAKES_MESSAGE.test(name))) return undefined;
  // Where members need no `this`, a call without a receiver goes to the class's own or inherited method.
  if (on === null) return file.dialect.semantics.isNominal ? undefined : name;
  const member = body.producer(on);
  const holder =
    variableOf(on) >= 0 ? file.variable(variableOf(on)).name : member?.op === 'member' ? member.name : nameOf(on);
  if (holder === undefined) return undefined;
  const type = lastSegment(product(holder));
  return isSdkType(file, type) ? type : `${type}.${name}`;
}

/** The class or module whose factory is called. A method of an instance, such as an injected factory, has none. */
function makerOf(scope: Scope, { name, on }: Step, index: number): Value {
  const maker = scope.valueOf(on ?? name, index);
  if (maker.kind === 'class') return on === null ? maker : UNKNOWN;
  return maker.kind === 'external' && !maker.isInstance ? maker : UNKNOWN;
}
