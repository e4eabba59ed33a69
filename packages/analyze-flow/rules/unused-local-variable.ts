import { getOrCreate } from '../../common/collections.js';
import type { FlowVariable, Operand } from '../../records/flow.js';
import { stepOf, variableOf } from '../../records/operands.js';
import type { Step } from '../../records/steps.js';
import { expressionText } from '../model/expression-text.js';
import type { FindingDraft } from '../model/finding.js';
import type { SourceFile } from '../model/source-file.js';
import type { Rule } from './rule.js';
import { isAcceptedByLinter } from './unused-code/linter-suppressions.js';
import { comment, statement, whereabouts } from './unused-code/sketches.js';
import { isMeantToBeUnused, mayReadUnseen } from './unused-code/variables.js';

/** An object that works by being alive until its variable goes. */
const GUARD = /(^\$?|_)(lock|guard|mutex|keep_?alive)$|(Lock|Guard|Mutex|[kK]eepAlive)$/;

/** Without arguments, such a call mostly only reads. */
const GETTER = /^((get|is|has)[A-Z]\w*|size|length|val)$/;
const COLLECTION_TYPE = /^(\w*Map|\w*List|I?Dictionary|dict)\b/;
const MOST_CHECKING_STATEMENTS = 2;

export const unusedLocalVariable: Rule = {
  id: 'unused-local-variable',
  title: 'Unused local variable',
  category: 'Unused Code',
  severity: 'LOW',
  explanation: {
    reports:
      "A local variable, or a function declared inside another, that is never read. A loop's element counts where the body uses another variable of its type instead.",
    why: 'The reader looks for a use that is not there, and the work that fills it may be wasted. Sometimes another variable is used in its place by mistake.',
    fix: 'Delete it. Where a call gives it its value, keep the call only if its effect is needed.',
    staysQuiet:
      'Names that start with `_`, resources and guards, variables that a loop, a `catch` or a position in a tuple requires, rest siblings, functions that use `locals()`, `eval` or the like, and what another linter is told to accept.',
  },
  start: ({ report }) => ({
    asRead(file): void {
      if (!file.head.isReported) return;
      const readsUnseen = new Map<number, boolean>();
      file.variables.forEach((variable, index) => {
        if (!(isLocal(file, variable) || isMixedUpElement(file, index)) || isRead(file, index)) return;
        if (isMeantToBeUnused(variable.name) || mattersUnread(file, index) || isRequiredBySyntax(file, index)) return;
        if (getOrCreate(readsUnseen, variable.function, () => mayReadUnseen(file, variable.function))) return;
        if (isAcceptedByLinter(file, variable, 'variable')) return;
        report(diagnose(file, index));
      });
    },
  }),
};

function isLocal(file: SourceFile, { kind, function: owner }: FlowVariable): boolean {
  if (owner === 0 || (kind !== 'local' && kind !== 'pattern' && kind !== 'function')) return false;
  // A signature without a body may still take its parameters apart.
  return !file.function(owner).modifiers?.includes('abstract');
}

/** A loop must name its element. It is a slip where the body uses another variable of that type instead. */
function isMixedUpElement(file: SourceFile, index: number): boolean {
  const { kind, reads, type = '', function: owner } = file.variable(index);
  if (kind !== 'loop' || reads > 0 || !/^(?!String$|Object$|Integer$|Long$)[A-Z]/.test(type)) return false;
  const { body } = file;
  const loop = body.producer(body.assignmentsOf(index)[0])?.parent ?? -1;
  return file.variables.some(
    (other, at) =>
      other.function === owner &&
      other.type === type &&
      !body.contains(loop, body.assignmentsOf(at)[0] ?? -1) &&
      body.usesOf(at).some((use) => body.contains(loop, use)),
  );
}

/** A counter that only `n++` reads is not read. */
function isRead(file: SourceFile, variable: number): boolean {
  const { body } = file;
  const { reads } = file.variable(variable);
  const assignments = body.assignmentsOf(variable);
  if (reads === 0 || reads >= assignments.length) return reads > 0;
  const updates = assignments.filter(
    (step) => /^(\+\+|--|[-+*]=)$/.test(body.step(step).name) && body.userOf(step) < 0,
  );
  return reads > updates.length;
}

function mattersUnread(file: SourceFile, index: number): boolean {
  const { name, kind, traits = [], annotations = [] } = file.variable(index);
  if (traits.includes('reference') || traits.includes('rest-sibling') || GUARD.test(name)) return true;
  if (annotations.some((annotation) => !annotation.name.endsWith('SuppressWarnings'))) return true;
  if (file.dialect.upkeep.unusedCode.keepsUnread?.(file, index)) return true;
  if (kind !== 'function') return false;
  const value = stepOf(file.body.producer(file.body.assignmentsOf(index)[0])?.args[0]);
  const isFunction = file.body.producer(value)?.op === 'function';
  return !isFunction || file.function(file.body.functionOf(value)).annotations !== undefined;
}

/** A place in a tuple must be filled. */
function isRequiredBySyntax(file: SourceFile, index: number): boolean {
  if (file.variable(index).kind !== 'pattern') return false;
  const { body } = file;
  return body.assignmentsOf(index).some((step) => body.producer(body.step(step).args[0])?.op === 'index');
}

function diagnose(file: SourceFile, index: number): FindingDraft {
  const { name, kind, line, reads, function: owner } = file.variable(index);
  const where = whereabouts(file, owner);
  const fault = reads > 0 ? 'is updated but never read' : 'is never read';
  const last = file.body.producer(file.body.assignmentsOf(index)[0])?.endLine ?? line;
  return {
    message:
      kind === 'function' ? `The function \`${name}\` ${where} is never used.` : `\`${name}\` ${where} ${fault}.`,
    locations: [file.location(owner, line)],
    identity: name,
    quote: { startLine: line, endLine: Math.min(Math.max(line, last), line + 10) },
    recommendation: recommend(file, index),
  };
}

function recommend(file: SourceFile, index: number): FindingDraft['recommendation'] {
  const { body } = file;
  const { name, kind, type } = file.variable(index);
  const values = body.assignmentsOf(index).map((step) => body.step(step).args[0]);
  const { discard } = file.dialect.upkeep.unusedCode;
  if (kind === 'pattern' && discard) {
    const summary = `Put the discard \`_\` in the place of \`${name}\`.`;
    return { fix: 'discard', summary, improvedCode: `${discard(type)} ${comment(file, `was ${name}`)}` };
  }
  if (kind === 'loop') {
    const summary = `The body uses another \`${type ?? ''}\`. Check whether it was meant to use \`${name}\`.`;
    return { fix: 'remove', summary, improvedCode: comment(file, `in the loop, use ${name}`) };
  }
  if (kind === 'pattern') {
    const summary = `Leave \`${name}\` out of the destructuring.`;
    return { fix: 'remove', summary, improvedCode: comment(file, `${name} removed`) };
  }
  const calls = values.flatMap((value) => effectOf(file, value) ?? []);
  if (calls.length === 0) {
    const callsGetter = values.some((value) => body.producer(value)?.op === 'call');
    const isWorkedOut = values.some((value) => /^(either|operator|template)$/.test(body.producer(value)?.op ?? ''));
    const doubt = isWorkedOut ? ', unless the code after it was meant to use it' : '';
    const summary = `Delete \`${name}\`${values.length > 1 ? ' and its assignments' : ''}${doubt}.${callsGetter ? ' The call that reads its value can go too, unless it has an effect.' : ''}`;
    return { fix: 'remove', summary, improvedCode: comment(file, `${name} removed`) };
  }
  return {
    fix: 'drop-result',
    summary: `Delete \`${name}\`. Keep the call only if its effect is needed, and check whether its result was meant to be used.`,
    improvedCode: calls
      .slice(0, 3)
      .map((call) => statement(file, call))
      .join('\n'),
  };
}

/** The code of a value that may have to run although its result is dropped. */
function effectOf(file: SourceFile, value: Operand | undefined): string | undefined {
  const { body } = file;
  const step = body.producer(value);
  if (!step) return undefined;
  if (step.op === 'cast') return effectOf(file, step.on);
  if (step.op === 'await') return `await ${expressionText(file, step.on)}`;
  if (step.op === 'call' && onlyReads(file, step)) return effectOf(file, step.on);
  // A constructor in a short `try` may be there to check its arguments.
  const validates =
    step.op === 'new' &&
    step.args.length > 0 &&
    body.step(step.parent).op === 'try' &&
    body.children(step.parent).filter((child) => body.userOf(child) < 0).length <= MOST_CHECKING_STATEMENTS;
  const { worksByBeingMade } = file.dialect.upkeep.unusedCode;
  const attaches = step.op === 'new' && step.args.length > 0 && worksByBeingMade?.test(step.name) === true;
  return validates || attaches || step.op === 'call' || step.op === 'apply' ? expressionText(file, value) : undefined;
}

function onlyReads(file: SourceFile, call: Step): boolean {
  const { name, on, args } = call;
  if (args.length === 0 && GETTER.test(name)) return true;
  if (name === 'get') return COLLECTION_TYPE.test(file.variables[variableOf(on)]?.type ?? '');
  return file.dialect.upkeep.unusedCode.onlyReads?.(call) ?? false;
}
