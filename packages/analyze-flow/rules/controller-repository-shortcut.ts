import { at, getOrCreate } from '../../common/collections.js';
import { counted } from '../../common/terminal.js';
import type { FlowType, Operand } from '../../records/flow.js';
import { familyOf } from '../../records/languages.js';
import { stepOf, variableOf } from '../../records/operands.js';
import { listed } from '../fixes/code-writer.js';
import type { Body } from '../model/body.js';
import { calleeText, expressionText } from '../model/expression-text.js';
import type { FindingDraft } from '../model/finding.js';
import type { Program } from '../model/program.js';
import type { Confidence } from '../model/report.js';
import type { Scope } from '../model/scope.js';
import type { SourceFile } from '../model/source-file.js';
import { pascalCase } from '../model/wording.js';
import { controllersIn, type Controller } from './controller-repository-shortcut/controllers.js';
import { serviceSketch, type Access } from './controller-repository-shortcut/service-sketch.js';
import type { Rule } from './rule.js';

const REPOSITORY = /(Repository|Repo|Dao|DAO)(Interface|Impl)?$|(^|_)(repository|repo|dao)$/;
const IN_MEMORY = /(memory|cache)_?repo(sitory)?$/i;
const WRITING = /^(save|insert|update|delete|remove|persist|create|add|store|upsert)/i;
const TRANSACTION = /^(\$?transaction\w*|begin\w*|commit\w*|rollback\w*|close|ping\w*)$/i;
const SERVICE_PATH = /(service|use[-_]?case|interactor)(s?\/|s?(Impl)?\.\w+$)/i;
/** A route or a page about services is none itself. */
const SHOWS_SERVICES = /(^|\/)(routes|routers|controllers|pages)\/[^/]+$/i;
/** A wrapper around one piece of infrastructure makes no layer for business logic. */
const WRAPS_INFRASTRUCTURE = /(^|\/)(redis|cache|e?mail|sms|log(ger|ging)?|config|http|s3|aws)[._-]?services?\.\w+$/i;
const BUSINESS_CLASS = /(Service|Engine|Manager|Facade|UseCase|Interactor)(Impl|Interface)?$/;
const DATA_ACCESS = /db|database|repo|dao|mapper|connection|session|entity/i;
const PROBE = /([hH]ealth|(\br|R)ead(y|iness)|[lL]iveness)[-_]?([cC]heck|[pP]robe)?s?([._-]?[cC]ontroller)?(\.\w+)?$/;
const MOST_LOCATIONS = 12;

export const controllerRepositoryShortcut: Rule = {
  id: 'controller-repository-shortcut',
  title: 'Controller uses the database directly',
  category: 'Structure',
  severity: 'MEDIUM',
  worksWithoutFlow: true,
  explanation: {
    reports:
      'A controller that calls a repository or the database itself, once per controller. It is LOW where the project has no service layer.',
    why: 'The rules, transactions and caching that the services apply are bypassed, and no job or other endpoint can reuse the logic.',
    fix: 'Move the data access into a service, and leave the controller with the request and the response.',
    staysQuiet:
      'Frameworks where that is the idiom (active records, and query builders that are made for views and controllers), a controller that only flushes or runs a query that a service or a mediator returned, a repository that only calls a remote API, and health checks.',
  },
  start({ program, resolver, report }) {
    const reportedPartials = new Set<string | undefined>();
    const serviceLayers = new Map<string, boolean>();
    const hasServices = (file: SourceFile): boolean =>
      getOrCreate(serviceLayers, familyOf(file.language), () =>
        program.files.some(
          ({ path, language, template, role }) =>
            role === 'source' &&
            !template &&
            familyOf(language) === familyOf(file.language) &&
            SERVICE_PATH.test(path) &&
            !SHOWS_SERVICES.test(path) &&
            !file.dialect.upkeep.controllers?.views?.test(path) &&
            !WRAPS_INFRASTRUCTURE.test(path),
        ),
      );
    return {
      withProgram(file) {
        if (!file.head.isReported) return;
        for (const controller of controllersIn(file)) {
          if (PROBE.test(controller.name ?? file.path)) continue;
          const accesses = accessesOf(resolver.in(file), controller);
          if (accesses.length === 0 || onlyFlushes(file, accesses) || reportedPartials.has(controller.partialName))
            continue;
          if (controller.partialName) reportedPartials.add(controller.partialName);
          report(describe(program, file, controller, accesses, hasServices(file)));
        }
      },
    };
  },
};

/** Sending what the services have changed ends a transaction, as a commit does. */
function onlyFlushes({ body }: SourceFile, accesses: readonly Access[]): boolean {
  const addsChanges = body.steps.some(({ op, name }) => op === 'call' && /^(persist|remove)$/.test(name));
  return !addsChanges && accesses.every(({ step }) => body.step(step).name === 'flush');
}

function accessesOf(scope: Scope, { functions }: Controller): Access[] {
  const calls = new Set(
    functions.flatMap(({ step }) => scope.body.find(step, ({ op, on }) => op === 'call' && on !== null)),
  );
  return [...calls].flatMap((step) => {
    const confidence = certaintyOfAccess(scope, step);
    return confidence
      ? [{ step, source: sourceOf(scope.file, step), declaration: scope.callAt(step).declaration, confidence }]
      : [];
  });
}

/** How sure it is that a call goes to a repository or the database. Undefined if it does not, or if that is the idiom. */
function certaintyOfAccess(scope: Scope, index: number): Confidence | undefined {
  const { file, resolver } = scope;
  const { name, on } = scope.body.step(index);
  const receiverName = scope.nameOf(on) ?? '';
  const { controllers } = file.dialect.upkeep;
  const isDatabase = /db|database/i.test(receiverName) || controllers?.databaseNames?.test(receiverName);
  if (TRANSACTION.test(name) || (/service$/i.test(receiverName) && !isDatabase)) return undefined;
  if (controllers?.readsAreIdiom?.(file) && !WRITING.test(name)) return undefined;
  const { io } = scope.callAt(index);
  if (io && runsQueryOfService(scope, index)) return undefined;
  if (io) return io.stack.backend === 'database' && !io.stack.suitsControllers ? io.confidence : undefined;
  if (IN_MEMORY.test(receiverName)) return undefined;

  const receiver = scope.receiverOf(on, index);
  if (receiver.kind === 'instance') {
    const type = resolver.program.type(receiver.type).declaration;
    const isRepository = REPOSITORY.test(type.name) && !isRecord(file, on, type) && !isRemote(scope, receiver.type);
    return isRepository ? (receiver.confidence ?? 'high') : undefined;
  }
  const isUnknown = receiver.kind === 'unknown' || (receiver.kind === 'external' && !receiver.isExact);
  return isUnknown && REPOSITORY.test(receiverName) ? 'medium' : undefined;
}

function isRecord({ dialect, variables }: SourceFile, receiver: Operand, { name, kind }: FlowType): boolean {
  const isLocalObject = variables[variableOf(receiver)]?.kind === 'local' && kind !== 'interface';
  return isLocalObject && dialect.upkeep.controllers?.recordTypes?.test(name) === true;
}

/** In `orders.Open().ToListAsync()`, the business class has decided what is read. */
function runsQueryOfService(scope: Scope, call: number): boolean {
  const { body, resolver } = scope;
  let first = call;
  while (body.producer(body.step(first).on)?.op === 'call') first = stepOf(body.step(first).on);
  const { name, on } = body.step(first);
  const source = stepOf(body.origin(on, first));
  if (source >= 0 && scope.callAt(source).isMediated) return true;
  const receiver = scope.receiverOf(on, first);
  if (first === call || receiver.kind !== 'instance' || scope.callAt(first).declaration === undefined) return false;
  const type = resolver.program.type(receiver.type).declaration.name;
  const dataAccess = [DATA_ACCESS, scope.file.dialect.upkeep.controllers?.databaseNames];
  return BUSINESS_CLASS.test(type) && !dataAccess.some((words) => words?.test(`${type} ${name}`));
}

/** Whatever its name, a class that only talks to a remote API is a gateway. */
function isRemote({ resolver }: Scope, type: number): boolean {
  const { file, declaration } = resolver.program.type(type);
  const scope = resolver.in(file);
  const backends = file.body
    .find(declaration.step, ({ op }) => op === 'call')
    .flatMap((call) => scope.callAt(call).io?.stack.backend ?? []);
  return backends.length > 0 && !backends.includes('database');
}

/** What a chain of calls starts from: `this.db.order` in `this.db.order.findMany()`. */
function sourceOf(file: SourceFile, call: number): Operand {
  const { body } = file;
  let source = body.step(call).on;
  for (
    let link = body.producer(source);
    link && link.op !== 'member' && link.on !== null;
    link = body.producer(source)
  ) {
    // In `models.DB()`, the package is not what is used.
    if (/^\w*D[Bb]$/.test(link.name) && link.args.length === 0) break;
    source = link.on;
  }
  // A variable that holds a query under construction is no source of its own.
  const [first] = body.assignmentsOf(variableOf(source));
  const built = first === undefined || first > call ? -1 : stepOf(body.step(first).args[0]);
  // Nor is another name for a member.
  if (built >= 0 && body.step(built).op === 'member' && body.functionOf(built) > 0) return built;
  const isQuery = built >= 0 && body.functionOf(built) === body.functionOf(call) && startsQuery(body, built);
  return isQuery ? sourceOf(file, built) : source;
}

function startsQuery(body: Body, step: number): boolean {
  const { op, name, on } = body.step(body.chainStart(step));
  return op === 'call' && on !== null && /^(query|filter|filter_by)$/.test(name);
}

function describe(
  program: Program,
  file: SourceFile,
  { name, line, partialName }: Controller,
  accesses: Access[],
  hasServices: boolean,
): FindingDraft {
  // A query under construction is nothing that a service could hold.
  const isQuery = ({ source }: Access): boolean => /^\$?(query|qb|builder)$/.test(expressionText(file, source));
  const first = accesses.find((access) => !isQuery(access)) ?? at(accesses, 0);
  const sources = [
    ...new Set(accesses.map(({ source }) => expressionText(file, source).replace(/^\$?this(\.|->)/, ''))),
  ];
  const stem = (name ?? file.path.replace(/(\/index)?\.\w+$/, '').replace(/.*\//, '')).replace(
    /[._-]?(Rest|Api)?(controller|resource|handler|route|view)s?$/i,
    '',
  );
  const service = `${pascalCase(stem) || 'Application'}Service`;
  const exists = program.typesNamed(file.language, service).length > 0;
  const places = accesses.slice(0, MOST_LOCATIONS).map(({ step }) => file.locationOfStep(step));
  const notes = [
    ...(hasServices ? [] : ['The project has no service layer, so this may be its chosen design.']),
    ...(partialName ? ['Its methods in other files may have more such calls.'] : []),
  ];
  const subject = name ? `\`${name}\` uses` : 'The request handlers of this file use';
  return {
    message: `${subject} ${listed(sources)} directly, in ${counted(accesses.length, 'call')}${hasServices ? ', past the service layer' : ''}.`,
    locations: line === undefined ? places : [file.location(0, line), ...places],
    quote: file.locationOfFunction(file.body.functionOf(first.step)),
    identity: name ?? '',
    severity: hasServices ? 'MEDIUM' : 'LOW',
    confidence: accesses.some(({ confidence }) => confidence === 'high') ? 'high' : first.confidence,
    evidence: {
      measures: { calls: accesses.length },
      notes: notes.length > 0 ? notes : undefined,
    },
    recommendation: {
      fix: 'move-to-service',
      summary: `Move \`${calleeText(file, first.step)}\`${accesses.length > 1 ? ' and the other calls' : ''} into ${exists ? '' : 'a new '}\`${service}\`, and call that.`,
      improvedCode: serviceSketch(program, file, first, service),
    },
  };
}
