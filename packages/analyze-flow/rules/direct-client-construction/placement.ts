// Where a client is built, and so how often.
import type { FlowFunction, FlowType, Operand } from '../../../records/flow.js';
import { nameOf, textOf, variableOf } from '../../../records/operands.js';
import type { Step } from '../../../records/steps.js';
import type { Scope } from '../../model/scope.js';
import type { SourceFile } from '../../model/source-file.js';
import { lastSegment } from '../../model/type-text.js';
import type { Wiring } from '../../model/upkeep/design.js';
import { loopsAround } from '../../resolve/loops.js';

/** `wiring` is where clients belong: factories, composition roots and singletons. */
export type Placement = 'wiring' | 'instance' | 'call' | 'loop';

/** The signs that hold in every language. */
const COMMON_WIRING = {
  paths:
    /(^|\/)(cmd|cli|bin|scripts?|tools|seeds?|examples?|samples?|benchmarks?|[\w-]+-testing|install(er|ation)?)\/|(^|\/)(seed|migrate|migrations)\.\w+$/i,
  annotations: /^(Factory|(Auto)?Configuration|Module)$/,
  types:
    /(Config|Configuration|Factory|(Service|Client|Config|Configuration)Provider|Module|Builder|Container|Health(Check|Indicator))$|^(Startup|Program)$/,
  functions: /^(main|bootstrap|(create|make|build)_?(app|server|container))$/i,
  parameterTypes: /^ContainerBuilder$/,
  registrations: /^(singleton|bind|Lazy|\w*Pool)$/,
} satisfies Wiring;
const PROVIDER_FUNCTION =
  /^_?(get|create|build|make|new|provide)\w*(client|transport|template|connection|engine|_service)$/i;
/** Sets a client up for the rest of its type. */
const SETS_CLIENT_UP = /^_?(init|initialize|set_?up)\w*(cli|client)$|^_?(create|open)_?connection$/i;
/** Tries some settings out or creates the database, which takes a client of its own. */
const PROBE = /^(test|ping|probe)$|^(test|check|verify)\w*(connect|database|db)|^create\w*database$/i;
const INITIALIZER = /^_*(init|initialize|(re)?connect(_?to\w+)?|start)(Async)?$/i;
/** Statements that cannot run on the application's pool: before its database exists, or bound to one session. */
const NEEDS_OWN_CONNECTION =
  /^\s*((create|drop)\s+database\b|listen\s+"?\w*"?;?\s*$)|\b(pg_(try_)?advisory_lock|get_lock)\(/i;
const PASSES_ON = new Set(['cast', 'await', 'either', 'list', 'object', 'new', 'operator', 'index']);

export function placementOf(scope: Scope, built: number): Placement {
  const { file, body } = scope;
  const { clients } = file.dialect.upkeep;
  const functions = functionsAround(file, built);
  const [innermost] = functions;
  const type = file.types[body.typeOf(built)];
  if (isWiring(file, functions, type) || isHandedOut(file, built) || isFallback(file, built)) return 'wiring';
  if (innermost?.kind === 'constructor' && configuresBase(file, built)) return 'wiring';
  if (isRegistered(file, built) || isMigrated(file, built)) return 'wiring';
  if (innermost && (isProvider(file, innermost) || PROBE.test(innermost.name ?? ''))) return 'wiring';
  // A `while` loop around a new client retries or reconnects.
  if (loopsAround(scope, built).some(({ kind }) => kind !== 'while'))
    return isKeptPerElement(file, built) ? 'wiring' : 'loop';
  if (innermost && (needsOwnConnection(file, innermost) || clients.isBoundToCall?.(file, innermost))) return 'wiring';
  if (!innermost || innermost.kind === 'initializer')
    return isInstanceField(file, built, type, innermost) ? 'instance' : 'wiring';

  const store = storeOf(file, assignmentOf(file, built), type);
  if (store === 'global' || runsForever(file, built) || holdsCookies(file, built)) return 'wiring';
  const isSetUp =
    innermost.kind === 'constructor' ||
    (store === 'field' &&
      [INITIALIZER, clients.initializers?.names].some((names) => names?.test(innermost.name ?? ''))) ||
    innermost.annotations?.some(({ name }) => clients.initializers?.annotations?.test(name));
  return isSetUp || (store === 'field' && isLazy(file, built)) ? 'instance' : 'call';
}

function needsOwnConnection({ body }: SourceFile, { step }: FlowFunction): boolean {
  return body.find(step, ({ args }) => args.some((part) => NEEDS_OWN_CONNECTION.test(textOf(part) ?? ''))).length > 0;
}

/** A subclass that hands the client to its base's constructor is how that base gets one injected. */
function configuresBase(file: SourceFile, built: number): boolean {
  const { body } = file;
  const holder = variableOf(body.steps[assignmentOf(file, built)]?.on);
  return (holder < 0 ? [body.userOf(built)] : body.usesOf(holder)).some((use) => {
    const { op, name, on } = body.steps[use] ?? {};
    return (op === 'new' && name === 'super') || (on === 'super' && /^__(init__|construct)$/.test(name ?? ''));
  });
}

/** `services.AddSingleton(client)`: the container hands it to others. */
function isRegistered(file: SourceFile, built: number): boolean {
  const { body } = file;
  if (!file.dialect.upkeep.clients.wiring?.registersInstances) return false;
  const type = file.types[body.typeOf(built)];
  const field = type?.fields?.find(({ value }) => value === built)?.name;
  const holder = body.steps[assignmentOf(file, built)]?.on ?? field ?? built;
  const registers = ({ op, name, args }: Step): boolean =>
    op === 'call' && showsWiring(file, 'registrations', name) && args[0] === holder;
  return body.find(0, registers).length > 0;
}

/** `context.Database.Migrate()` brings a schema up to date, which takes a context of its own for each database. */
function isMigrated(file: SourceFile, built: number): boolean {
  const { body } = file;
  const holder = body.steps[assignmentOf(file, built)]?.on ?? built;
  const migrates = ({ op, name, on, args }: Step): boolean =>
    op === 'call' && /^Migrate(Async)?$/.test(name) && (args[0] === holder || body.producer(on)?.on === holder);
  return body.find(file.function(body.functionOf(built)).step, migrates).length > 0;
}

/** A session that is given cookies acts for one user, and must not be shared with the next. */
function holdsCookies(file: SourceFile, built: number): boolean {
  const { body } = file;
  const holder = body.steps[assignmentOf(file, built)]?.on;
  if (variableOf(holder) < 0) return false;
  return body
    .usesOf(variableOf(holder))
    .some((use) => body.step(use).on === holder && body.step(use).name === 'cookies');
}

/** A consumer builds its client once, and then enters a loop that it never leaves. */
function runsForever({ body }: SourceFile, built: number): boolean {
  const isLeft = (loop: number): boolean =>
    body.find(loop, ({ op, on }) => op === 'return' || op === 'throw' || (op === 'break' && on === loop)).length > 0;
  return body.children(body.step(built).parent).some((step) => {
    const { op, name, on } = body.step(step);
    return step > built && op === 'loop' && name !== 'each' && (on === true || on === null) && !isLeft(step);
  });
}

/** From the inside out, without the file's top level. */
function functionsAround(file: SourceFile, step: number): FlowFunction[] {
  const functions: FlowFunction[] = [];
  for (let index: number | undefined = file.body.functionOf(step); index; index = file.function(index).parent)
    functions.push(file.function(index));
  return functions;
}

function showsWiring({ dialect }: SourceFile, sign: keyof typeof COMMON_WIRING, name = ''): boolean {
  return COMMON_WIRING[sign].test(name) || dialect.upkeep.clients.wiring?.[sign]?.test(name) === true;
}

function isWiring(file: SourceFile, functions: FlowFunction[], type: FlowType | undefined): boolean {
  const { path, body } = file;
  const annotations = [type, ...functions].flatMap((declaration) => declaration?.annotations ?? []);
  const parameters = functions.flatMap((around) => file.parametersOf(around));
  const [innermost] = functions;
  return (
    (!innermost && !type) ||
    showsWiring(file, 'paths', path) ||
    parameters.some((parameter) => showsWiring(file, 'parameterTypes', parameter.type)) ||
    annotations.some(({ name }) => showsWiring(file, 'annotations', lastSegment(name))) ||
    showsWiring(file, 'types', type?.name ?? functions.at(-1)?.receiver) ||
    showsWiring(file, 'functions', innermost?.name) ||
    functions.some(
      ({ kind, step }) =>
        kind === 'lambda' && showsWiring(file, 'registrations', body.steps[body.userOf(step)]?.name.replace(/<.*/, '')),
    )
  );
}

/** Named for the client that it provides, however that gets from its builder to its users. */
function isProvider({ body }: SourceFile, { name = '', step }: FlowFunction): boolean {
  if (SETS_CLIENT_UP.test(name)) return true;
  if (!PROVIDER_FUNCTION.test(name)) return false;
  return body.find(step, ({ op, on }) => op === 'return' && on !== null).length > 0;
}

/** The function returns or yields the client, or something around it, or puts it into what it was given: a factory. */
function isHandedOut(file: SourceFile, value: number, depth = 0): boolean {
  const { body } = file;
  const leadsOut = (index: number, isReceiver: boolean): boolean => {
    const step = body.steps[index];
    if (!step || depth > 12) return false;
    if (step.op === 'return' || step.op === 'yield') return true;
    if (step.op === 'assign' && variableOf(step.on) >= 0)
      return body
        .usesOf(variableOf(step.on))
        .some((use) => use > index && leadsOut(use, body.step(use).on === step.on));
    const holder = isReceiver ? -1 : holderFilledBy(file, step);
    if (holder >= 0 && file.variable(holder).kind !== 'receiver')
      return (
        file.variable(holder).kind === 'parameter' ||
        body.usesOf(holder).some((use) => use > index && body.step(use).op === 'return')
      );
    const isConfigured =
      step.op === 'call' && (isReceiver ? /^(build$|with[A-Z])/i : /^(New|[A-Z]\w*(Client|Service)$)/).test(step.name);
    return (
      (PASSES_ON.has(step.op) || isConfigured || (isReceiver && setsBuilderUp(file, index))) &&
      isHandedOut(file, index, depth + 1)
    );
  };
  const user = receiverOfValue(file, value);
  return leadsOut(user, body.steps[user]?.on === value);
}

/** The variable in `holder.client = …` or `holder.setClient(…)`, or -1. */
function holderFilledBy({ body }: SourceFile, { op, name, on }: Step): number {
  if (op === 'call') return /^[sS]et[A-Z_]/.test(name) ? variableOf(on) : -1;
  const target = op === 'assign' ? body.producer(on) : undefined;
  return target?.op === 'member' ? variableOf(target.on) : -1;
}

/** A link of `new Client.Builder().timeout(…)`, before anything is built. */
function setsBuilderUp({ body }: SourceFile, index: number): boolean {
  for (let link = body.steps[index]; link?.op === 'call' || link?.op === 'new'; link = body.producer(link.on)) {
    if (/builder$/i.test(link.name)) return true;
    if (/^build/i.test(link.name)) break;
  }
  return false;
}

/** `given ?? new Client()`: the caller can inject one. */
function isFallback(file: SourceFile, built: number): boolean {
  const user = file.body.steps[receiverOfValue(file, built)];
  const isDefault =
    user?.op === 'assign'
      ? user.name === 'default'
      : user?.name === '??' || user?.name === '||' || user?.op === 'either';
  const inputs = user?.op === 'assign' ? [user.on] : (user?.args ?? []);
  // The parameters of a primary constructor are fields.
  const isGiven = (input: Operand): boolean =>
    file.variables[variableOf(input)]?.kind === 'parameter' || (user?.name === '??' && nameOf(input) !== undefined);
  // `container.has(Client) ? container.get(Client) : new Client()`
  const isLookedUp = (input: Operand): boolean =>
    user?.op === 'either' && input !== built && /^(app|get|make|resolve)$/.test(file.body.producer(input)?.name ?? '');
  return isDefault && inputs.some((input) => isGiven(input) || isLookedUp(input));
}

/** `clients[name] = …` or `endpoint.client = …`: the loop sets up a client for each element. */
function isKeptPerElement(file: SourceFile, built: number): boolean {
  const { body } = file;
  const target = body.producer(body.steps[assignmentOf(file, built)]?.on);
  if (target?.op !== 'member') return target?.op === 'index';
  return target.on !== 'this' && file.variables[variableOf(target.on)]?.kind !== 'receiver';
}

/** The step that takes a value, after the assignments of an object initializer. -1 if none does. */
function receiverOfValue({ body }: SourceFile, value: number): number {
  const first = body.userOf(value);
  if (body.steps[first]?.op !== 'member') return first;
  const takes = ({ op, on, args }: Step): boolean => op !== 'member' && (on === value || args.includes(value));
  return body.find(body.step(value).parent, takes)[0] ?? first;
}

function isInstanceField(
  file: SourceFile,
  built: number,
  type: FlowType | undefined,
  initializer: FlowFunction | undefined,
): boolean {
  const field = type?.fields?.findLast(({ line }) => line <= file.body.step(built).line);
  return (
    !file.dialect.upkeep.clients.sharesClassFields &&
    ![initializer, field].some((part) => part?.modifiers?.includes('static'))
  );
}

/** What an assignment stores the client in, where that outlives the call. */
function storeOf(file: SourceFile, index: number, type: FlowType | undefined): 'global' | 'field' | undefined {
  const { body } = file;
  const assignment = body.steps[index];
  if (!assignment) return undefined;
  if (variableOf(assignment.on) >= 0) {
    const { function: owner, traits } = file.variable(variableOf(assignment.on));
    if (owner === 0 || traits?.includes('reference')) return 'global';
    // A client is often checked or set up in a local variable before it is kept.
    const kept = body.usesOf(variableOf(assignment.on)).find((use) => use > index && body.step(use).op === 'assign');
    return kept === undefined ? undefined : storeOf(file, kept, type);
  }
  const member = body.producer(assignment.on);
  // A map of clients is a cache.
  if (member?.op === 'index') return 'global';
  const name = (member?.name ?? nameOf(assignment.on) ?? '').replace('$', '');
  const field = type?.fields?.find((candidate) => candidate.name.replace('$', '') === name);
  return field?.modifiers?.includes('static') || (!type && !member) ? 'global' : 'field';
}

/** The step that assigns a value, or -1. */
export function assignmentOf(file: SourceFile, value: number): number {
  const { body } = file;
  const user = receiverOfValue(file, value);
  const op = body.steps[user]?.op;
  if (op === 'assign') return user;
  return op && PASSES_ON.has(op) && op !== 'new' ? assignmentOf(file, user) : -1;
}

function isLazy(file: SourceFile, built: number): boolean {
  const { name, parent } = file.body.step(assignmentOf(file, built));
  return name !== '' || file.body.step(parent).op === 'arm';
}
