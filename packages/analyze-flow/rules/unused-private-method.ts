import { groupBy } from '../../common/collections.js';
import type { FlowFunction } from '../../records/flow.js';
import { familyOf } from '../../records/languages.js';
import { hasOutsideBase } from '../model/declarations.js';
import type { FindingDraft } from '../model/finding.js';
import type { FunctionEntry } from '../model/program.js';
import type { Resolver } from '../model/resolver.js';
import type { SourceFile } from '../model/source-file.js';
import { variableHolding } from '../model/upkeep/unused-code.js';
import type { Rule } from './rule.js';
import { hasForeignBase, isHook, isPrivate, isTopLevelFunction } from './unused-code/functions.js';
import { isAcceptedByLinter } from './unused-code/linter-suppressions.js';
import { callsByComputedName, mentionsIn, nameKey } from './unused-code/mentions.js';
import { comment, signature } from './unused-code/sketches.js';
import { Candidates } from './unused-private-method/candidates.js';
import { BlindSpots, reachesFrom, reachOf } from './unused-private-method/reach.js';
import { couldMean, goesElsewhere, needsTypes } from './unused-private-method/references.js';

/** Types whose private accessors a mapper calls. */
const MAPPED_TYPE = /(^|\.)(Entity|Embeddable|MappedSuperclass|Xml\w+|Json\w+)$/;

export const unusedPrivateMethod: Rule = {
  id: 'unused-private-method',
  title: 'Unused private method',
  category: 'Unused Code',
  severity: 'LOW',
  explanation: {
    reports:
      "A private function that nothing but itself refers to, with overloads told apart. Private means the modifier, `#name`, a module's function that is not exported, or, where the language goes by names, a lower-case name or `_name`.",
    why: 'It never runs, yet it is read, kept compiling and changed along with the code that does.',
    fix: 'Delete it, or add the call that was forgotten.',
    staysQuiet:
      'Method references and callables, names in strings or annotations, classes that call methods by a computed name, framework and serialisation hooks, partial classes and packages with parts out of sight, and what another linter is told to accept.',
  },
  start({ program, resolver, report }) {
    const candidates = new Candidates();
    const blindSpots = new BlindSpots(resolver);
    const computedPrefixes = new Set<string>();
    return {
      asRead(file): void {
        if (file.hasSyntaxErrorIn()) blindSpots.add(file.path);
        else if (file.head.isReported) {
          for (const { id, index, declaration } of notPlainlyUsed(file)) {
            candidates.add(nameKey(file, declaration.name ?? ''), reachOf(file, index), id);
          }
        }
      },
      withProgram(file): void {
        dropUsedBy(resolver, file, candidates);
        const { prefixOfComputedName } = file.dialect.upkeep.unusedCode;
        if (!prefixOfComputedName) return;
        for (const prefix of file.body.steps.map(prefixOfComputedName)) if (prefix) computedPrefixes.add(prefix);
      },
      finish(): void {
        blindSpots.addUnread(program);
        for (const id of candidates.remaining()) {
          const entry = program.function(id);
          const { file, index, declaration } = entry;
          if (blindSpots.mayHideUseOf(entry) || mayBeCalledByBase(resolver, entry)) continue;
          if ([...computedPrefixes].some((prefix) => declaration.name?.startsWith(prefix))) continue;
          if (isAcceptedByLinter(file, { line: declaration.line, function: index }, 'function')) continue;
          report(diagnose(entry));
        }
      },
    };
  },
};

/** The private functions of a file that need the rest of the program to be judged. Most are used right there. */
function notPlainlyUsed(file: SourceFile): FunctionEntry[] {
  const entries = file.functions.flatMap((declaration, index) =>
    isCandidate(file, declaration) ? [{ id: file.head.firstFunction + index, file, index, declaration }] : [],
  );
  if (entries.length === 0) return [];
  const open = groupBy(entries, ({ declaration }) => nameKey(file, declaration.name ?? ''));
  const namesakes = groupBy(file.functions, ({ name = '' }) => nameKey(file, name));
  for (const mention of mentionsIn(file, open)) {
    if (needsTypes(file, mention, namesakes.get(mention.name)?.length !== 1)) continue;
    open.set(mention.name, open.get(mention.name)?.filter((entry) => !couldMean(file, mention, entry)) ?? []);
  }
  const left = [...open.values()].flat();
  // Native code calls back into its class, private or not.
  const hasNativePart = file.functions.some(({ modifiers }) => modifiers?.includes('native'));
  return left.length > 0 && (hasNativePart || callsByComputedName(file)) ? [] : left;
}

function isCandidate(file: SourceFile, definition: FlowFunction): boolean {
  const { kind, name, modifiers = [] } = definition;
  if (!name || (kind !== 'method' && !isTopLevelFunction(file, definition))) return false;
  if (!isPrivate(file, definition) || modifiers.some((word) => /^(abstract|partial|override)$/.test(word)))
    return false;
  if ((file.variables[variableHolding(file, definition)]?.reads ?? 0) > 0) return false;
  return !isHook(file, definition) && !isMappedAccessor(file, definition);
}

function isMappedAccessor(file: SourceFile, { name = '', owner }: FlowFunction): boolean {
  if (owner === undefined || !/^(get|set|is)[A-Z]/.test(name)) return false;
  return file.type(owner).annotations?.some((annotation) => MAPPED_TYPE.test(annotation.name)) ?? false;
}

function dropUsedBy(resolver: Resolver, file: SourceFile, candidates: Candidates): void {
  const { program } = resolver;
  const { traitsSharePrivates, satisfiesInterfacesByShape } = file.dialect.upkeep.unusedCode;
  const reaches = new Set(reachesFrom(file));
  const visible = [...reaches];
  for (const mention of mentionsIn(file, candidates)) {
    const isEverywhere = mention.how === 'reflection' || traitsSharePrivates;
    candidates.drop(mention.name, isEverywhere ? undefined : visible, (id) => {
      if (familyOf(program.summary(program.fileOfFunction(id)).language) !== familyOf(file.language)) return false;
      const target = program.function(id);
      const hasAccess = target.file.id === file.id || reaches.has(reachOf(target.file, target.index));
      if (!(hasAccess || mention.how === 'reflection') || !couldMean(file, mention, target)) return false;
      return !(needsTypes(file, mention, true) && goesElsewhere(resolver, file, mention.step, target));
    });
  }
  for (const { name, owner } of satisfiesInterfacesByShape ? file.functions : []) {
    if (name && owner !== undefined) candidates.drop(name, visible, () => true);
  }
}

function mayBeCalledByBase(resolver: Resolver, entry: FunctionEntry): boolean {
  const { file, declaration } = entry;
  const { calledByBase } = file.dialect.upkeep.unusedCode;
  if (!calledByBase || declaration.owner === undefined) return false;
  const { methods, bases } = calledByBase;
  if (methods?.test(declaration.name ?? '') === false) return false;
  return bases
    ? hasOutsideBase(file.head.firstType + declaration.owner, (name) => bases.test(name), resolver)
    : hasForeignBase(resolver, entry);
}

function diagnose({ file, index, declaration }: FunctionEntry): FindingDraft {
  const { name = '', line, endLine, owner } = declaration;
  const reach = file.dialect.upkeep.unusedCode.privateByName?.reach;
  const home = reach === 'package' ? reach : owner === undefined ? 'module' : 'class';
  const header = signature(file, declaration);
  const isOverloaded = file.functions.some(
    (other) => other !== declaration && other.name === name && other.owner === owner && owner !== undefined,
  );
  const lines = line === endLine ? `line ${line}` : `lines ${line} to ${endLine}`;
  return {
    message: isOverloaded
      ? `No call goes to the private overload \`${header}\`.`
      : `\`${file.qualifiedName(index) ?? name}\` is private to its ${home}, and nothing refers to it.`,
    locations: [file.locationOfFunction(index)],
    identity: header,
    confidence: reach === 'program' ? 'medium' : 'high',
    recommendation: {
      fix: 'remove',
      summary: `Delete \`${name}\`, and whatever only it uses. If it should run, add the missing call.`,
      improvedCode: comment(file, `${header} removed (${lines})`),
    },
  };
}
