// Finds the conditionals that pick an arm by one subject, however they are written.
import { groupBy } from '../../../common/collections.js';
import type { Operand } from '../../../records/flow.js';
import { isLiteral, nameOf, NULL_LITERAL } from '../../../records/operands.js';
import type { Step } from '../../../records/steps.js';
import { expressionText } from '../../model/expression-text.js';
import type { SourceFile } from '../../model/source-file.js';

const EQUALITY_CALL = /^(equals|equalsIgnoreCase|contentEquals|EqualFold|isEqual|is)$/i;
const CONSTANT_NAME = /(^|[.\\])\p{Lu}[^.]*$/u;

export interface Case {
  arm: number;
  /** The value or type that leads here, as code. */
  label: string;
  /** Other values lead here too, or a further condition must hold. */
  testsMore: boolean;
}

export interface Dispatch {
  form: 'switch' | 'chain';
  subject: string;
  cases: Case[];
  /** The cases test the subject's type, not its value. */
  isByType: boolean;
  /** The `else` or `default` arm. */
  fallback: number | undefined;
  /** The choices that it is made of: one, or a run of `if` statements. */
  choices: number[];
}

interface Test {
  subject: string;
  label: string;
}

export function* dispatchesIn(file: SourceFile, leastCases: number): Generator<Dispatch> {
  const { body } = file;
  const choices = body.find(0, ({ op }) => op === 'choice');
  for (const siblings of groupBy(choices, (choice) => body.step(choice).parent).values()) {
    const arms = siblings.map((choice) => body.children(choice).filter((child) => body.step(child).op === 'arm'));
    let run: Dispatch | undefined;
    for (const [position, choice] of siblings.entries()) {
      const own = arms[position] ?? [];
      // Most conditionals are short, and writing their subjects out would be wasted.
      const isWorthReading = own.length >= leastCases || (own.length === 1 && siblings.length >= leastCases);
      const dispatch = isWorthReading ? dispatchOf(file, choice, own) : undefined;
      if (run && dispatch && continuesRun(run, dispatch)) {
        run.cases.push(...dispatch.cases);
        run.choices.push(choice);
        continue;
      }
      if (run && run.cases.length >= leastCases) yield run;
      run = dispatch;
    }
    if (run && run.cases.length >= leastCases) yield run;
  }
}

function continuesRun(run: Dispatch, next: Dispatch): boolean {
  const isPlainIfs = ({ form, cases, choices }: Dispatch): boolean =>
    form === 'chain' && cases.length === choices.length;
  return isPlainIfs(run) && isPlainIfs(next) && run.subject === next.subject;
}

function dispatchOf(file: SourceFile, choice: number, arms: number[]): Dispatch | undefined {
  const { body } = file;
  const { name, on } = body.step(choice);
  const tested = arms.filter((arm) => body.step(arm).name !== 'else');
  const [first = -1] = tested;
  let condition = body.producer(body.steps[first]?.on ?? body.steps[first]?.args[0]);
  while (condition?.name === '&&' || condition?.name === '||') condition = body.producer(condition.args[0]);
  const isByType = /^(instanceof|isinstance)$/.test(condition?.name ?? '');
  const rest = { isByType, fallback: arms.find((arm) => body.step(arm).name === 'else'), choices: [choice] };
  // `switch {` and `match (true)` have a condition in each case.
  if (name === 'switch' && on !== null && on !== true) {
    const cases = tested.map((arm) => ({
      arm,
      label: caseLabel(file, body.step(arm).args[0]),
      testsMore: testsMore(file, arm),
    }));
    return { form: 'switch', subject: expressionText(file, on), cases, ...rest };
  }
  const tests = tested.flatMap((arm) => {
    const test = testOf(file, body.step(arm).on ?? body.step(arm).args[0]);
    return test ? [{ arm, ...test, testsMore: testsMore(file, arm) }] : [];
  });
  const [main] = [...groupBy(tests, ({ subject }) => subject)].sort(([, a], [, b]) => b.length - a.length);
  return main && { form: name === 'switch' ? 'switch' : 'chain', subject: main[0], cases: main[1], ...rest };
}

function testsMore({ body }: SourceFile, arm: number): boolean {
  const { on, args } = body.step(arm);
  const tests = on === null ? args : [on, ...args];
  return tests.length > 1 || /^(&&|\|\|?|in|in_array)$/.test(body.producer(tests[0])?.name ?? '');
}

function caseLabel(file: SourceFile, value: Operand | undefined): string {
  const pattern = file.body.producer(value);
  if (pattern?.name === '&&' || pattern?.name === '||') return caseLabel(file, pattern.args[0]);
  if (pattern?.op === 'other') return expressionText(file, pattern.args[0]);
  return expressionText(file, pattern?.name === 'instanceof' ? pattern.args[1] : value);
}

/** Reads a condition as "the subject is this value, or of this type". */
function testOf(file: SourceFile, condition: Operand | undefined): Test | undefined {
  const step = file.body.producer(condition);
  if (!step) return undefined;
  if (step.op === 'operator' && step.name === '&&') return step.args.map((part) => testOf(file, part)).find(Boolean);
  if (step.op === 'operator' && step.name === '||') {
    const [first, ...others] = step.args.map((part) => testOf(file, part));
    return others.every((other) => other?.subject === first?.subject) ? first : undefined;
  }
  const [subject, value] = comparedIn(file, step) ?? [];
  if (subject === undefined || value === NULL_LITERAL) return undefined;
  return { subject: expressionText(file, subject), label: expressionText(file, value) };
}

function comparedIn(file: SourceFile, { op, name, on, args }: Step): readonly (Operand | undefined)[] | undefined {
  if (name === 'instanceof' || name === 'isinstance') return args;
  if (name === 'in' || name === 'in_array') {
    const values = file.body.producer(args[1]);
    return values?.op === 'list' ? [args[0], values.args[0]] : undefined;
  }
  const isEquality = op === 'operator' ? name === '==' || name === '===' || name === 'is' : EQUALITY_CALL.test(name);
  if (!isEquality) return undefined;
  const isInstanceCall =
    op === 'call' && (args.length === 1 || !/^(Objects?|[sS]tring(s|Utils)?)$/.test(nameOf(on) ?? ''));
  const [left, right] = isInstanceCall ? [on, args[0]] : args;
  if (isConstant(file, right) && !isLiteral(left)) return [left, right];
  return isConstant(file, left) ? [right, left] : undefined;
}

/** A literal, a constant, or something of one, such as `Kind.CARD.name()`. */
function isConstant(file: SourceFile, operand: Operand | undefined): boolean {
  if (isLiteral(operand)) return true;
  const step = file.body.producer(operand);
  if (!step) return CONSTANT_NAME.test(nameOf(operand) ?? expressionText(file, operand));
  if (step.op === 'member' && CONSTANT_NAME.test(step.name) && nameOf(step.on) !== undefined) return true;
  return (step.op === 'member' || step.op === 'call') && step.args.length === 0 && isConstant(file, step.on);
}
