import { at } from '../../common/collections.js';
import type { FindingDraft } from '../model/finding.js';
import type { SourceFile } from '../model/source-file.js';
import { factoryAdvice, lookupFor, strategyAdvice, type Advice } from './long-conditional/advice.js';
import { isIdle, workOf, type Arm } from './long-conditional/arms.js';
import { dispatchesIn, type Dispatch } from './long-conditional/dispatch.js';
import { needsNoLookup, needsNoStrategy } from './long-conditional/excuses.js';
import type { Rule } from './rule.js';

const REJECTION = /error|fail|invalid|unknown|unsupported|not_?found|bad_?request|abort|never|unreachable|throw/i;

export const longConditional: Rule = {
  id: 'long-conditional',
  title: 'Long conditional over one subject',
  category: 'Design',
  severity: 'LOW',
  explanation: {
    reports:
      'An `if` chain, `switch` or `match` that compares one subject in at least `longConditionalThreshold` arms, where most arms construct different types or do different work.',
    why: 'Every new case means editing this function, and no case can be tested or replaced alone.',
    fix: 'Where the arms construct, register them in a Factory. Where they behave, give each a Strategy and look it up by the subject.',
    staysQuiet:
      'Plain value mappings, arms that differ only in their arguments or in how they refine a query, short switch expressions, short conditionals that only call functions with unlike arguments or by HTTP verb, conversions by data type, operator tables, walks over a tree, state machines, arms that update several local variables between them, scanners, reducers, keyboard handlers, ranges, and unrelated guard clauses. Empty arms and values that are tested again do not count.',
  },
  start({ settings: { longConditionalThreshold: threshold }, program, report }) {
    const enums = new Set<string>();
    /** Where a sketch depends on which names are enums, files wait until all are read. */
    const waiting: number[] = [];
    return {
      asRead(file) {
        const needsEnums = file.dialect.upkeep.conditionals.table.enumKeys !== undefined;
        if (needsEnums) for (const { kind, name } of file.types) if (kind === 'enum') enums.add(name);
        if (!file.head.isReported) return;
        const findings = findingsIn(file, threshold, enums);
        if (needsEnums && findings.length > 0) waiting.push(file.id);
        else for (const finding of findings) report(finding);
      },
      finish() {
        for (const id of waiting) for (const finding of findingsIn(program.file(id), threshold, enums)) report(finding);
      },
    };
  },
};

function findingsIn(file: SourceFile, threshold: number, enums: ReadonlySet<string>): FindingDraft[] {
  return [...dispatchesIn(file, Math.max(2, threshold - 1))].flatMap((dispatch) => {
    const arms = countedArms(file, dispatch);
    const count = arms.length + Number(hasWorkingDefault(file, dispatch));
    if (arms.length < 2 || count < threshold || needsNoLookup(file, dispatch, arms)) return [];
    const lookup = lookupFor(file, dispatch, arms, enums);
    const advice =
      factoryAdvice(file, lookup, arms) ??
      (needsNoStrategy(file, dispatch, arms, threshold) ? undefined : strategyAdvice(file, lookup, arms));
    return advice
      ? [{ ...describe(file, dispatch, count, advice), evidence: { measures: { arms: count, threshold } } }]
      : [];
  });
}

/** A value that is tested again is no new case, and nor is one that is only passed over. */
function countedArms(file: SourceFile, { cases }: Dispatch): Arm[] {
  const labels = new Set<string>();
  return cases
    .filter(({ arm, label }) => !isIdle(file, arm) && !labels.has(label) && labels.add(label))
    .map((entry) => ({ ...entry, ...workOf(file, entry.arm) }));
}

/** A default that only rejects or ignores the subject is no case. */
function hasWorkingDefault(file: SourceFile, { fallback }: Dispatch): boolean {
  if (fallback === undefined) return false;
  const { construction, actions } = workOf(file, fallback);
  return construction !== undefined || !actions.every((action) => REJECTION.test(file.body.step(action).name));
}

function describe(file: SourceFile, { form, subject, choices }: Dispatch, count: number, advice: Advice): FindingDraft {
  const { body } = file;
  const first = at(choices, 0);
  const { endLine } = body.step(at(choices, choices.length - 1));
  const construct = form === 'chain' ? '`if` chain' : (file.dialect.upkeep.conditionals.switchName ?? 'switch');
  return {
    message: `This ${construct} over \`${subject}\` has ${count} arms that ${advice.doing}.`,
    locations: [file.location(body.functionOf(first), body.step(first).line, endLine)],
    identity: subject,
    recommendation: advice.recommendation,
  };
}
