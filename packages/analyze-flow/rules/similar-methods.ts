import { at } from '../../common/collections.js';
import { counted } from '../../common/terminal.js';
import { familyOf } from '../../records/languages.js';
import { listed } from '../fixes/code-writer.js';
import type { FindingDraft } from '../model/finding.js';
import type { FunctionEntry, Program } from '../model/program.js';
import type { Location } from '../model/report.js';
import type { SourceFile } from '../model/source-file.js';
import type { Rule } from './rule.js';
import { isBoilerplate, scannedFields } from './similar-methods/boilerplate.js';
import { BodyGroups, NO_BODY, type Member } from './similar-methods/grouping.js';
import { sharedFunction } from './similar-methods/shared-function.js';
import { repeatingWork } from './similar-methods/substance.js';

/** A group that repeats fewer lines than this is of low severity. */
const MANY_REPEATED_LINES = 25;
/** The work that bodies must have in common, in actions. Less where `similarityMinTokens` asks for small bodies. */
const LEAST_WORK = 6;
const TOKENS_PER_ACTION = 10;

export const similarMethods: Rule = {
  id: 'similar-methods',
  title: 'Similar methods',
  category: 'Duplication',
  severity: 'MEDIUM',
  slow: true,
  explanation: {
    reports:
      'A group of bodies that are the same or nearly so once names and literals are set aside. The score is 0.6 × the Jaccard similarity of their token 3-grams + 0.4 × their longest common subsequence over the longer length, and must reach `similarityThreshold` against the first body of the group. The bodies must also repeat real work: the same calls, or loops and branches, once guards, error handling and logging are set aside.',
    why: 'A fix to one copy has to be found and repeated in all the others, and sooner or later one is missed.',
    fix: 'Keep the steps in one function, and pass in what differs.',
    staysQuiet:
      'Bodies below `similarityMinTokens`, accessors, `equals`, `hashCode` and `toString`, data tables, validation rules, runs of assignments or setters, thin wrappers, bodies that share only guards and error handling, queries that differ in their SQL or in the fields that they scan, and a function inside another that is reported.',
  },
  start({ settings, program, spool, report }) {
    const bodies = new BodyGroups(spool, settings.similarityThreshold);
    const leastWork = Math.min(LEAST_WORK, settings.similarityMinTokens / TOKENS_PER_ACTION);
    return {
      asRead(file, { tokens }) {
        if (file.head.isReported) collect(file, tokens, bodies, settings.similarityMinTokens);
      },
      finish() {
        for (const group of bodies.groups()) {
          const members = worthMerging(program, group, leastWork);
          if (members.length > 1) report(describe(program, members, settings.similarityThreshold));
        }
      },
    };
  },
};

function collect(file: SourceFile, tokensByFunction: readonly string[], bodies: BodyGroups, minTokens: number): void {
  // Per function, the body that it is, or else the nearest around it.
  const nearest: number[] = [];
  file.functions.forEach((definition, index) => {
    const { kind, parent = -1 } = definition;
    const tokens = at(tokensByFunction, index);
    const outer = nearest[parent] ?? NO_BODY;
    const isCompared = kind !== 'module' && hasTokens(tokens, minTokens) && !isBoilerplate(file, definition);
    nearest.push(
      isCompared ? bodies.add(file.head.firstFunction + index, familyOf(file.language), tokens, outer) : outer,
    );
  });
}

function worthMerging(program: Program, members: Member[], leastWork: number): Member[] {
  const entryOf = ({ functionId }: Member): FunctionEntry => program.function(functionId);
  const first = at(members, 0);
  const fields = scannedFields(entryOf(first));
  const copies = members.slice(1).filter((copy) => !fields || scannedFields(entryOf(copy)) === fields);
  return [first, ...repeatingWork(entryOf(first), copies, entryOf, leastWork)];
}

function hasTokens(tokens: string, count: number): boolean {
  let space = -1;
  for (let seen = 1; seen < count; seen++) if ((space = tokens.indexOf(' ', space + 1)) < 0) return false;
  return true;
}

function describe(program: Program, members: Member[], threshold: number): FindingDraft {
  const names: string[] = [];
  const similarBodies = members.map(({ functionId, score }) => {
    const entry = program.function(functionId);
    names.push(displayName(entry));
    return { ...entry.file.locationOfFunction(entry.index), score: Math.round(score * 1000) / 1000 };
  });
  const copies = similarBodies.slice(1);
  const lowestScore = copies.reduce((lowest, { score }) => Math.min(lowest, score), 1);
  const repeatedLines = copies.reduce((sum, { startLine, endLine }) => sum + endLine - startLine + 1, 0);
  const likeness =
    lowestScore === 1
      ? 'have the same body, apart from names and literals'
      : `have nearly the same body (${copies.length > 1 ? 'scores from' : 'score'} ${Math.min(lowestScore, 0.99).toFixed(2)})`;
  const entryAt = (position: number): FunctionEntry => program.function(at(members, position).functionId);
  return {
    message: `${listed(distinguished(names, similarBodies))} ${likeness}, which repeats ${counted(repeatedLines, 'line')}.`,
    locations: similarBodies.map(({ file, startLine, endLine, method }) => ({ file, startLine, endLine, method })),
    identity: at(names, 0),
    severity: repeatedLines < MANY_REPEATED_LINES ? 'LOW' : 'MEDIUM',
    evidence: { similarBodies, measures: { bodies: members.length, lowestScore, threshold, repeatedLines } },
    recommendation: sharedFunction(entryAt(0), entryAt(1)),
  };
}

/** Namesakes are told apart by their files. */
function distinguished(names: string[], places: Location[]): string[] {
  if (new Set(names).size === names.length) return names;
  return places.map(
    ({ file, startLine }, position) => `${at(names, position)} (${file.split('/').slice(-2).join('/')}:${startLine})`,
  );
}

function displayName({ file, index, declaration }: FunctionEntry): string {
  const outermost = file.qualifiedName(index);
  if (outermost && file.outermostNamed(index) === index) return outermost;
  return `${outermost ?? file.path.replace(/.*\//, '')} > ${declaration.name ?? 'callback'}`;
}
