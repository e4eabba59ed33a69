// The gateway or the provider that takes the place of a client built on the spot.
import type { FlowVariable, Operand } from '../../../records/flow.js';
import { variableOf } from '../../../records/operands.js';
import { CodeWriter, signatureOf } from '../../fixes/code-writer.js';
import { FixWriter } from '../../fixes/fix-writer.js';
import { expressionText } from '../../model/expression-text.js';
import type { SourceFile } from '../../model/source-file.js';
import { lastSegment } from '../../model/type-text.js';
import { ELIDED, pascalCase } from '../../model/wording.js';
import type { Client } from './clients.js';
import { assignmentOf } from './placement.js';

const CLOSES = /^(a?close|dispose|end|\$?disconnect)(Async)?$/i;

/** The variables in a client's construction that differ from call to call. With any, one client cannot serve all. */
export function settingsOf(file: SourceFile, built: number): FlowVariable[] {
  const variables = localsIn(file, built);
  return variables.some((variable) => varies(file, variable, built))
    ? variables.map((variable) => file.variable(variable))
    : [];
}

/** The local variables that an expression reads. */
function localsIn(file: SourceFile, expression: Operand | undefined): number[] {
  const parts = new Set([expression]);
  for (const part of parts) {
    const step = file.body.producer(part);
    if (step) for (const input of [step.on, ...step.args]) parts.add(input);
  }
  return [...parts].map(variableOf).filter((index) => {
    const variable = file.variables[index];
    return variable && variable.function > 0 && variable.kind !== 'receiver' && !/^(ctx|context)$/.test(variable.name);
  });
}

/** It comes from a parameter or a loop, or is looked up by another variable. */
function varies(file: SourceFile, start: number, atStep: number): boolean {
  const { body } = file;
  const pending = new Set([start]);
  for (const variable of pending) {
    if (/^(parameter|loop)$/.test(file.variable(variable).kind)) return true;
    const value = body.producer(body.definitionOf(variable, atStep))?.args[0];
    const call = body.producer(body.origin(value, atStep));
    const inputs = localsIn(file, value);
    if (call?.op === 'call' && call.args.some((argument) => inputs.includes(variableOf(argument)))) return true;
    for (const input of inputs) pending.add(input);
  }
  return false;
}

/** A driver's connection, which serves one caller at a time. */
export function isOneConnection(file: SourceFile, built: number, { name }: Client): boolean {
  const { clients } = file.dialect.upkeep;
  if (clients.reusesConnections) return false;
  if (clients.isConnection?.(file, name)) return true;
  const isDocumentStore = /mongo/i.test(expressionText(file, file.body.step(built).on));
  return /(^|\.)(connect|(get|create)Connection)$/i.test(name) && !isDocumentStore;
}

export function poolSketch(file: SourceFile, built: number): string {
  const code = new CodeWriter(file.dialect);
  return [
    code.comment('once, where the application is wired: a pool with the settings of'),
    code.comment(expressionText(file, built)),
    code.statement(`pool = ${ELIDED}`),
    '',
    code.comment('here: borrow a connection, and give it back when done'),
    code.statement(`${heldIn(file, built)?.name ?? 'connection'} = pool.${ELIDED}`),
  ].join('\n');
}

export function providerSketch(file: SourceFile, built: number, client: Client, settings: FlowVariable[]): string {
  const code = new CodeWriter(file.dialect);
  const provider = `${pascalCase(lastSegment(client.type ?? 'client'))}Provider`;
  const method = code.functionName('client for');
  const names = settings.map(({ name }) => name).join(', ');
  const { hasLossyTypes = false } = code.spelling;
  const parameters = settings.map(({ name, type }) => ({
    name,
    type: hasLossyTypes || (!type && file.dialect.upkeep.putsTypesFirst) ? ELIDED : type,
  }));
  const returns = hasLossyTypes ? ELIDED : typeOf(file, built, client);
  const { owner, receiver } = file.functions[file.outermostNamed(file.body.functionOf(built))] ?? {};
  const injected = (owner ?? receiver) === undefined ? code.variableName(provider) : code.ownField(provider);
  return [
    code.comment(`in ${provider}, which is injected`),
    ...code.method(provider, { name: method, parameters, returns }, [
      code.comment('returns the client that it keeps for these settings. Only the first time:'),
      code.statement(`return ${constructionText(file, built)}`),
    ]),
    '',
    code.comment(isClosed(file, built) ? 'here, and no longer close it' : 'here'),
    code.statement(`${code.member(injected, method)}(${names})`),
  ].join('\n');
}

function holderOf(file: SourceFile, built: number): number {
  return variableOf(file.body.steps[assignmentOf(file, built)]?.on);
}

function heldIn(file: SourceFile, built: number): FlowVariable | undefined {
  return file.variables[holderOf(file, built)];
}

/** A builder that later statements finish. */
function isUnfinished({ body }: SourceFile, built: number): boolean {
  return /(builder|^custom|^standard)$/i.test(body.step(built).name);
}

function isClosed(file: SourceFile, built: number): boolean {
  const closes = (use: number): boolean => CLOSES.test(file.body.step(use).name);
  return heldIn(file, built)?.kind === 'resource' || file.body.usesOf(holderOf(file, built)).some(closes);
}

function typeOf(file: SourceFile, built: number, client: Client): string {
  const { op, name } = file.body.step(built);
  const { pointer } = file.dialect.upkeep.clients;
  if (pointer) return op === 'new' ? pointer.type(name) : ELIDED;
  const written = isUnfinished(file, built)
    ? undefined
    : (heldIn(file, built)?.type ?? (op === 'new' ? name : undefined));
  return lastSegment(written ?? client.type ?? ELIDED);
}

function constructionText(file: SourceFile, built: number): string {
  const text = expressionText(file, built);
  if (isUnfinished(file, built)) return `${text}.${ELIDED}`;
  const { pointer } = file.dialect.upkeep.clients;
  return pointer && file.body.step(built).op === 'new' ? pointer.to(text) : text;
}

/** The first call on the client, written with the gateway's field in its place. */
function firstUse(file: SourceFile, built: number, variable: number, field: string): string | undefined {
  const { body } = file;
  const isClient = (operand: Operand): boolean =>
    operand === built || (variable >= 0 && variableOf(operand) === variable);
  const [use] = body.find(
    file.function(body.functionOf(built)).step,
    ({ op, name }, index) =>
      op === 'call' &&
      !CLOSES.test(name) &&
      index > built &&
      (isClient(body.step(index).on) || isClient(body.step(body.chainStart(index)).on)),
  );
  if (use === undefined) return undefined;
  let end = use;
  while (body.producer(body.userOf(end))?.op === 'call' && body.step(body.userOf(end)).on === end)
    end = body.userOf(end);
  const awaited = body.steps[body.userOf(end)]?.op === 'await' ? 'await ' : '';
  return awaited + expressionText(file, end, (part) => (isClient(part) ? field : undefined));
}

export function gatewaySketch(file: SourceFile, built: number, client: Client, gateway: string): string {
  const { body } = file;
  const code = new FixWriter(file.dialect);
  const held = isUnfinished(file, built) ? undefined : heldIn(file, built);
  const name = held?.name ?? 'client';
  const call = isUnfinished(file, built)
    ? undefined
    : firstUse(file, built, holderOf(file, built), code.ownField(name));
  const definition = file.functions[file.outermostNamed(body.functionOf(built))];
  const signature = definition?.name && definition.kind !== 'constructor' ? signatureOf(file, definition) : undefined;
  const closing = isClosed(file, built) ? ', which is no longer closed here' : '';
  const rest = `and the rest that needs the client${closing}`;
  const members = signature
    ? code.method(
        gateway,
        signature,
        call ? [code.statement(call), code.comment(rest)] : [code.comment(`the calls to the client${closing}`)],
      )
    : [code.comment('and the methods that call the client')];
  // A factory may give an error beside the client.
  const givesSeveral = code.spelling.errorResult !== undefined && body.steps[body.userOf(built)]?.op === 'index';
  const construction = constructionText(file, built);
  return [
    ...code.classHolding(gateway, { name, type: typeOf(file, built, client) }, members),
    '',
    code.comment('once, where the application is wired'),
    ...(givesSeveral ? [code.declare(code.withError(name), construction)] : []),
    code.statement(code.construction(gateway, givesSeveral ? name : construction)),
  ].join('\n');
}
