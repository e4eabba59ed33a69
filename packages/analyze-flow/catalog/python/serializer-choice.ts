// The serializer that a view of Django REST framework uses for an action.
import type { Operand } from '../../../records/flow.js';
import { stepOf, textOf } from '../../../records/operands.js';
import type { Body } from '../../model/body.js';
import { ancestry, classGiven } from '../../model/declarations.js';
import type { Resolver } from '../../model/resolver.js';
import { classOf, entriesOf, fieldOf, wordsIn } from './class-settings.js';

const CHOOSER = 'get_serializer_class';

/** What a view's code may ask about its request: `self.action` and `request.method`. */
export interface Asked {
  action: string;
  method?: string;
}

export function serializerFor(view: number, asked: Asked, resolver: Resolver): number | undefined {
  const declared = classOf(fieldOf(view, 'serializer_class', resolver), resolver);
  const choosers = resolver.members.methods(view, CHOOSER);
  for (const { id } of choosers) {
    const { file, index } = resolver.program.function(id);
    const { body } = file;
    const returns = file.returnsOf(index);
    // Where other conditions decide, the last that may be reached is the usual one.
    const taken =
      returns.find((step) => isReached(body, step, asked) === true) ??
      returns.findLast((step) => isReached(body, step, asked) !== false);
    const result = taken === undefined ? null : chosen(body, body.step(taken).on, taken, asked);
    const made = body.producer(result);
    if (made?.name === CHOOSER) continue;
    const named = made?.name === 'serializer_class' ? undefined : classGiven(resolver.in(file), result, taken ?? 0);
    return named ?? byDeclarations(view, asked, declared, made?.name === 'serializer_class', resolver);
  }
  return choosers.length > 0 ? declared : byDeclarations(view, asked, declared, false, resolver);
}

/** Mixins, also those of libraries, pick from `list_serializer_class` or from a dictionary by action. */
function byDeclarations(
  view: number,
  { action }: Asked,
  declared: number | undefined,
  isSure: boolean,
  resolver: Resolver,
): number | undefined {
  const classes = ancestry(view, resolver);
  const others = classes
    .flatMap(({ declaration }) => declaration.fields ?? [])
    .filter(({ name }) => name.includes('serializer') && name !== 'serializer_class');
  const maps = others.map(({ name }) => entriesOf(fieldOf(view, name, resolver), resolver));
  const own = others.find(({ name }) => name.split('_').includes(action));
  const given = own ? fieldOf(view, own.name, resolver) : maps.find((map) => map.has(action))?.get(action);
  if (given) return classOf(given, resolver);
  const choosers = classes.flatMap(({ file, index }) =>
    file.functions.flatMap(({ owner, name = '' }) =>
      owner === index && name.endsWith('serializer_class') ? name : [],
    ),
  );
  const mayDiffer = maps.some(({ size }) => size === 0) || wordsIn(view, choosers, resolver).has(action);
  return isSure || !mayDiffer ? declared : undefined;
}

/** The value of a conditional expression, or of a variable that branches set. */
function chosen(body: Body, operand: Operand, atStep: number, asked: Asked): Operand {
  const origin = body.origin(operand, atStep);
  const made = body.producer(origin);
  if (made?.op !== 'either') return origin;
  const choice = body
    .children(made.parent)
    .findLast((step) => step < stepOf(origin) && body.step(step).op === 'choice');
  const arm = choice === undefined ? undefined : body.children(choice).find((step) => body.step(step).op === 'arm');
  const isFirst = arm !== undefined && holds(body, body.step(arm).on, asked) === true;
  return chosen(body, made.args[isFirst ? 0 : made.args.length - 1] ?? null, atStep, asked);
}

/** By the branches around a step. Undefined where something else decides. */
function isReached(body: Body, step: number, asked: Asked): boolean | undefined {
  const answers: (boolean | undefined)[] = [];
  for (let arm = body.step(step).parent; body.step(arm).op !== 'function'; arm = body.step(arm).parent) {
    const { op, parent } = body.step(arm);
    if (op === 'catch') answers.push(undefined);
    if (op !== 'arm') continue;
    for (const other of body.children(parent).filter((each) => each <= arm && body.step(each).op === 'arm')) {
      const { name, on, args } = body.step(other);
      const subject = answerTo(body, body.step(parent).on, asked);
      const isCase = subject === undefined ? undefined : args.some((value) => textOf(value) === subject);
      const answer = name === 'else' ? true : name === 'case' ? isCase : holds(body, on, asked);
      answers.push(other === arm ? answer : negated(answer));
    }
  }
  return all(answers);
}

const negated = (answer: boolean | undefined): boolean | undefined => (answer === undefined ? answer : !answer);

const all = (answers: readonly (boolean | undefined)[]): boolean | undefined =>
  answers.includes(false) ? false : answers.includes(undefined) ? undefined : true;

function answerTo(body: Body, operand: Operand | undefined, asked: Asked): string | undefined {
  const made = body.producer(body.origin(operand, Math.max(0, stepOf(operand))));
  const name = made?.name === 'getattr' ? textOf(made.args[1]) : made?.name;
  return name === 'action' ? asked.action : name === 'method' ? asked.method : undefined;
}

function holds(body: Body, condition: Operand, asked: Asked): boolean | undefined {
  const { name, args = [] } = body.producer(condition) ?? {};
  const inner = (operand: Operand): boolean | undefined => holds(body, operand, asked);
  if (name === '!') return negated(inner(args[0] ?? null));
  if (name === '&&') return all(args.map(inner));
  if (name === '||') return negated(all(args.map(inner).map(negated)));
  const answer = /^(==|!=|in|not in)$/.test(name ?? '') ? answerTo(body, args[0], asked) : undefined;
  if (answer === undefined) return undefined;
  const other = body.origin(args[1], stepOf(condition));
  const isSafe = (body.producer(other)?.name ?? other) === 'SAFE_METHODS';
  const texts = isSafe
    ? ['GET']
    : (body.producer(other)?.op === 'list' ? (body.producer(other)?.args ?? []) : [other]).map(textOf);
  return texts.includes(undefined) ? undefined : texts.includes(answer) === (name === '==' || name === 'in');
}
