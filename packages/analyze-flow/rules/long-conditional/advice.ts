// Whether the arms call for a Factory or a Strategy, and what that would look like.
import { at } from '../../../common/collections.js';
import { variableOf } from '../../../records/operands.js';
import { CodeWriter, listed, signatureOf } from '../../fixes/code-writer.js';
import { calleeText, expressionText } from '../../model/expression-text.js';
import type { FindingDraft } from '../../model/finding.js';
import type { SourceFile } from '../../model/source-file.js';
import { lastSegment } from '../../model/type-text.js';
import { ELIDED, pascalCase } from '../../model/wording.js';
import { assignedIn, holdsForMost, MOST, onlyCallOf, stepsOf, type Arm } from './arms.js';
import type { Dispatch } from './dispatch.js';
import { kindOf, lookupTable, nounOf, type Table } from './lookup-sketch.js';

const MOST_INPUTS = 4;

type Lookup = Omit<Table, 'name' | 'valueType' | 'rows' | 'use'>;
export type Advice = Pick<FindingDraft, 'recommendation'> & { doing: string };

export function lookupFor(file: SourceFile, dispatch: Dispatch, arms: Arm[], enums: ReadonlySet<string>): Lookup {
  const { body } = file;
  const { subject, isByType, fallback, choices } = dispatch;
  const home = body.functionOf(at(choices, 0));
  const owner = /(\w+)::\w+$/.exec(at(arms, 0).label)?.[1] ?? '';
  const returnsValue = ({ arm }: Arm): boolean => stepsOf(file, arm, 'return').some(({ on }) => on !== null);
  const result = assignedIn(file, at(arms, 0).arm).find((variable) =>
    holdsForMost(arms, ({ arm }) => assignedIn(file, arm).includes(variable)),
  );
  const choiceResult = body.lastIn(at(choices, 0)) + 1;
  const isExpression = body.steps[choiceResult]?.op === 'either';
  const returns = isExpression
    ? body.steps[body.userOf(choiceResult)]?.op === 'return'
    : arms.every((arm) => body.step(arm.arm).details?.exit === 'return' && returnsValue(arm));
  const target = result === undefined ? undefined : file.variable(result).name;
  const keeper = target ?? (isExpression || arms.some(returnsValue) ? ELIDED : undefined);
  return {
    subject,
    subjectType: file.variables.find(({ name, function: owner }) => name === subject && owner === home)?.type,
    isByType,
    isByEnumCase: enums.has(owner),
    keeping: returns ? 'return ' : keeper ? `${keeper} = ` : '',
    mayLeave: !returns && arms.some(({ arm }) => stepsOf(file, arm, 'return').length > 0),
    fallback: fallback === undefined ? undefined : body.step(fallback),
    unkeyedLines: unkeyedArms(file, dispatch, arms).map((arm) => body.step(arm).line),
  };
}

/** The arms that one entry does not stand for: with a range, a guard or several values, or with nothing to do. */
function unkeyedArms({ body }: SourceFile, { choices, fallback }: Dispatch, arms: Arm[]): number[] {
  const keyed = new Set(arms.filter(({ testsMore }) => !testsMore).map(({ arm }) => arm));
  return choices
    .flatMap((choice) => body.children(choice))
    .filter((child) => body.step(child).op === 'arm' && child !== fallback && !keyed.has(child));
}

export function factoryAdvice(file: SourceFile, lookup: Lookup, arms: Arm[]): Advice | undefined {
  const { subject } = lookup;
  const built = arms.flatMap(({ arm, label, construction }) =>
    construction === undefined ? [] : [{ arm, label, construction }],
  );
  const types = new Set(built.map(({ construction }) => calleeText(file, construction).replace(/^new (.*\.)?/, '')));
  if (types.size < Math.max(2, MOST * arms.length)) return undefined;

  const code = new CodeWriter(file.dialect);
  const { returns } = signatureOf(file, file.function(file.body.functionOf(at(arms, 0).arm)));
  const product = lookup.keeping === 'return ' && returns && !returns.includes('<') ? lastSegment(returns) : ELIDED;
  const { factory } = file.dialect.upkeep.conditionals.table;
  // An arm that prepares its arguments moves into a function as a whole.
  const builder = ({ arm, label, construction }: (typeof built)[number]): string =>
    onlyCallOf(file, arm) === construction
      ? expressionText(file, construction)
      : `${code.functionName(`create ${caseName(label, subject)}`)}(${inputsOf(file, arms).join(', ')})`;
  const table = lookupTable(file.dialect, {
    name: 'factories',
    valueType: factory?.type(product) ?? ELIDED,
    rows: built.map((entry) => [entry.label, code.thunk(builder(entry), product)]),
    ...lookup,
    keeping: lookup.keeping || `${ELIDED} = `,
    use: factory?.call ?? '()',
  });
  const summary = `Use a Factory: register how each type is built under its \`${subject}\`, so that a new type is one more entry.`;
  return {
    doing: `construct ${listed([...types])}`,
    recommendation: { fix: 'factory', summary, improvedCode: table.join('\n') },
  };
}

export function strategyAdvice(file: SourceFile, lookup: Lookup, arms: Arm[]): Advice | undefined {
  const { subject, isByType } = lookup;
  const behaviours = new Set(
    arms.filter(({ actions, hasLogic }) => actions.length > 0 || hasLogic).map((arm) => behaviourOf(file, arm)),
  );
  if (behaviours.size < Math.max(2, MOST * arms.length)) return undefined;

  const code = new CodeWriter(file.dialect);
  const strategy = `${kindOf(subject)}Strategy`;
  const method = code.functionName(file.function(file.body.functionOf(at(arms, 0).arm)).name ?? 'handle');
  const awaits = arms.some(({ arm }) => stepsOf(file, arm, 'await').length > 0);
  const table = lookupTable(file.dialect, {
    name: 'strategies',
    valueType: strategy,
    rows: arms.map(({ label }) => [label, code.construction(`${caseName(label, subject)}Strategy`)]),
    ...lookup,
    keeping: `${lookup.keeping}${awaits ? 'await ' : ''}`,
    use: `${code.member('', method)}(${inputsOf(file, arms)
      .filter((input) => isByType || input !== subject)
      .join(', ')})`,
  });
  const summary = `Use a Strategy: give each arm its own \`${strategy}\` (a plain function will do), and look it up by \`${subject}\`.`;
  const improvedCode = [code.comment(`Each ${strategy} has the code of one arm, as ${method}().`), ...table].join('\n');
  return { doing: 'each do their own work', recommendation: { fix: 'strategy', summary, improvedCode } };
}

/** Arms that make the same calls differ only in data. */
function behaviourOf(file: SourceFile, { arm, actions, hasLogic }: Arm): string {
  const steps = hasLogic
    ? file.body.find(arm, ({ op }) => op === 'call' || op === 'operator' || op === 'loop')
    : actions;
  return steps
    .map((step) => (file.body.step(step).op === 'operator' ? file.body.step(step).name : calleeText(file, step)))
    .join();
}

function caseName(label: string, subject: string): string {
  const name = label.startsWith('"') ? pascalCase(label) : nounOf(label);
  return /^\p{L}/u.test(name) ? name : `${nounOf(subject)}${name}`;
}

/** The variables from before the conditional that its arms read. */
function inputsOf(file: SourceFile, arms: Arm[]): string[] {
  const { body } = file;
  const { line } = body.step(at(arms, 0).arm);
  const read = arms
    .flatMap(({ arm }) => body.find(arm, () => true))
    .map((index) => body.step(index))
    .flatMap(({ op, name, on, args }) => (op === 'assign' && !name ? args : [on, ...args]).map(variableOf))
    .filter((variable) => variable >= 0)
    .map((variable) => file.variable(variable))
    .filter((variable) => variable.line < line && variable.function > 0 && variable.kind !== 'receiver');
  const names = [...new Set(read.map(({ name }) => name))];
  return names.length > MOST_INPUTS ? [...names.slice(0, MOST_INPUTS), ELIDED] : names;
}
