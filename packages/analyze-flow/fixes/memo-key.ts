// The key of a memoised read. One that left out an input would give one caller another's answer.
import type { Operand } from '../../records/flow.js';
import { isLiteral, nameOf, stepOf, textOf, variableOf } from '../../records/operands.js';
import { isNamedConstant } from '../dataflow/operands.js';
import { expressionText } from '../model/expression-text.js';
import type { Scope } from '../model/scope.js';
import { unwrapped } from '../model/values.js';
import { ELIDED } from '../model/wording.js';

/** By its name or its type. */
const CARRIES_NO_KEY = /^(ctx|context|ct|[cC]ancellationToken|context\.Context)$/;
const FILLS_ARGUMENTS = /^(Scan|StructScan|Decode)$/;
const PLURAL = /[^isu]s$|List$/;
const LONGEST_WORD = 40;
const MOST_WORDS = 5;

export function memoKey(scope: Scope, read: number): string {
  const { file } = scope;
  const links = linksOf(scope, read);
  const inputs = links
    .filter((link) => !FILLS_ARGUMENTS.test(scope.body.step(link).name))
    .flatMap((link) => scope.body.step(link).args.flatMap((operand) => inputsIn(scope, operand, link)));
  const { spelling } = file.dialect;
  const texts = inputs.map((input) => {
    const text = expressionText(file, input);
    return spelling.listKey && isList(scope, input, read) ? spelling.listKey(text) : text;
  });
  const parts = [...new Set([...texts, ...(startsFromUnseen(scope, links) ? [ELIDED] : [])])];
  const [only] = parts;
  if (only === undefined) return nameOfRead(scope, links);
  const isObject = (input: Operand): boolean =>
    isList(scope, input, read) || /^(instance|object)$/.test(unwrapped(scope.valueOf(input, read)).kind);
  const isSimple = parts.length === 1 && (spelling.listKey !== undefined || !inputs.some(isObject));
  return isSimple ? only : spelling.compoundKey(parts.join(', '));
}

/** The steps that build a read, the first one first, also where a variable holds the query on the way. */
function linksOf(scope: Scope, read: number): number[] {
  const { body } = scope;
  const { on } = body.step(read);
  const earlier = stepOf(scope.valueOf(on, read).kind === 'handle' ? body.origin(on, read) : on);
  const continues = earlier >= 0 && earlier < read && /^(call|apply|member)$/.test(body.step(earlier).op);
  return [...(continues ? linksOf(scope, earlier) : []), read];
}

/** A row's own relation, or a query that was built elsewhere, depends on values that the read does not show. */
function startsFromUnseen(scope: Scope, [first = 0, second = first]: readonly number[]): boolean {
  const { op, on } = scope.body.step(first);
  const root = unwrapped(scope.valueOf(on, first));
  if (root.kind === 'class') return false;
  if (root.kind === 'instance' && scope.resolver.library.isModel(root.type)) return true;
  const firstCall = op === 'member' && on === 'this' ? second : first;
  return scope.callAt(firstCall).library?.handle.role.runsWhen !== undefined;
}

/** The values in an argument that can differ from call to call, each as a whole: `user.id`, not `user`. */
function inputsIn(scope: Scope, operand: Operand, read: number): Operand[] {
  const { body } = scope;
  if (operand === null || isLiteral(operand) || isNamedConstant(scope, operand)) return [];
  const step = body.producer(operand);
  if (!step) return inputsBehind(scope, operand, read);
  const within = (parts: readonly Operand[]): Operand[] => parts.flatMap((part) => inputsIn(scope, part, read));
  if (step.op === 'function')
    return within(body.find(stepOf(operand), (_, inner) => body.userOf(inner) < 0).flatMap((at) => usedBy(scope, at)));
  const ofReceiver = step.op === 'new' ? [] : step.on === 'this' ? [step.on] : within([step.on]);
  // In a filter such as `eq(users.id, id)` or `where().eq("a", a).eq("b", b)`, only the arguments vary.
  if (ofReceiver.length === 0 || (step.args.length > 0 && step.op === 'call' && body.producer(step.on)?.op === 'call'))
    return [...ofReceiver, ...within(step.args)];
  return scope.valueOf(operand, read).kind === 'handle' ? [] : [operand];
}

function usedBy({ body }: Scope, statement: number): Operand[] {
  const { on, args } = body.step(statement);
  return [on, ...args];
}

/** Of a variable or a bare name. */
function inputsBehind(scope: Scope, operand: Operand, read: number): Operand[] {
  const { body, file } = scope;
  const value = scope.valueOf(operand, read);
  if (/^(handle|class|module)$/.test(value.kind) || CARRIES_NO_KEY.test(scope.nameOf(operand) ?? '')) return [];
  const variable = file.variables[variableOf(operand)];
  // Where a field cannot be named without `this`, such a name is an import.
  if (!variable) return file.dialect.semantics.isNominal && /^[_a-z]/.test(nameOf(operand) ?? '') ? [operand] : [];
  if (CARRIES_NO_KEY.test(variable.type ?? '')) return [];
  const home = file.function(variable.function).step;
  if (variable.function === 0 || !body.contains(home, read)) return [];
  if (variable.kind !== 'local' || body.assignmentsOf(variableOf(operand)).length > 1) return [operand];
  const origin = body.origin(operand, read);
  if (isLiteral(origin)) return [];
  const { outParameters } = file.dialect.spelling;
  if (!outParameters) return [operand];
  // The read is handed the empty value that it is to fill, or a struct that is its filter.
  const made = body.producer(origin);
  if (origin === operand || outParameters.allocators.test(made?.name ?? '')) return [];
  return made?.op === 'new' || made?.op === 'list' ? inputsIn(scope, origin, read) : [operand];
}

function isList(scope: Scope, input: Operand, read: number): boolean {
  const { kind } = unwrapped(scope.valueOf(input, read));
  return kind === 'collection' || (kind !== 'plain' && PLURAL.test(scope.nameOf(input) ?? ''));
}

/** A read of fixed data, by what tells it from its neighbours: `"Role:get:editor"`. */
function nameOfRead(scope: Scope, links: readonly number[]): string {
  const { body } = scope;
  const steps = links.map((link) => body.step(link));
  const constants = steps.flatMap(({ args }) =>
    args.map((operand) =>
      isNamedConstant(scope, operand) || body.producer(operand)?.op === 'member'
        ? scope.nameOf(operand)
        : textOf(operand),
    ),
  );
  const { model } = scope.callAt(links.at(-1) ?? 0).io ?? {};
  const receiver = steps[0]?.on === 'this' ? steps[0].name : scope.nameOf(steps[0]?.on);
  const source = model === undefined ? receiver : scope.resolver.program.type(model).declaration.name;
  const words = [source, steps.at(-1)?.name, ...constants].filter(
    (word = '') => /^[\w./:-]+$/.test(word) && word.length <= LONGEST_WORD,
  );
  return `"${words.slice(0, MOST_WORDS).join(':')}"`;
}
