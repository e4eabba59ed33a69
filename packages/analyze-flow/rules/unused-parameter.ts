import type { FlowFunction, FlowVariable } from '../../records/flow.js';
import { familyOf } from '../../records/languages.js';
import type { FindingDraft } from '../model/finding.js';
import type { FunctionEntry } from '../model/program.js';
import type { Resolver } from '../model/resolver.js';
import type { SourceFile } from '../model/source-file.js';
import { variableHolding } from '../model/upkeep/unused-code.js';
import { NameIndex } from '../program/name-index.js';
import type { Rule } from './rule.js';
import { isHook, isPrivate, isTopLevelFunction } from './unused-code/functions.js';
import { isAcceptedByLinter } from './unused-code/linter-suppressions.js';
import { callsByComputedName, mentionsIn, nameKey, type Mention } from './unused-code/mentions.js';
import { comment, signature } from './unused-code/sketches.js';
import { isMeantToBeUnused, mayReadUnseen, readsArgumentList } from './unused-code/variables.js';
import { isHandlerParameter, isStub, sharesSignature } from './unused-parameter/signatures.js';

const FIXED_SIGNATURE = /^(abstract|override|virtual|partial|default|native|extern)$/;

export const unusedParameter: Rule = {
  id: 'unused-parameter',
  title: 'Unused parameter',
  category: 'Unused Code',
  severity: 'LOW',
  slow: true,
  explanation: {
    reports: 'A parameter that is never read, in a function that the project calls directly and in no other way.',
    why: 'Every caller must come up with a value, and expects it to make a difference. It makes none.',
    fix: 'Remove it from the function and its calls, or use it if that was the intent.',
    staysQuiet:
      'Overrides and methods that are overridden, interface implementations, handlers, callbacks, functions that are handed a spread or all the results of a call, stubs, deprecated API, constructors, names that start with `_`, and what another linter is told to accept.',
  },
  start({ program, resolver, report }) {
    const suspects = new NameIndex();
    /** The names of functions that are passed around or looked up, so that something else decides their arguments. */
    const passedAround = new Set<string>();
    const callCounts = new Map<number, number>();
    const keyOf = (file: SourceFile, name = ''): string => `${familyOf(file.language)} ${nameKey(file, name)}`;
    return {
      asRead(file): void {
        if (!file.head.isReported) return;
        file.functions.forEach((definition, index) => {
          if (unreadParameters(file, index).length === 0) return;
          suspects.add(nameKey(file, definition.name ?? ''), file.head.firstFunction + index);
        });
      },
      withProgram(file): void {
        for (const mention of mentionsIn(file, suspects)) {
          if (mention.how !== 'call') {
            if (passesAround(file, mention)) passedAround.add(keyOf(file, mention.name));
            continue;
          }
          // A test calls a handler as its framework would, which does not make the signature free.
          if (file.head.role === 'test' && !file.head.isReported) continue;
          const { targets, confidence } = resolver.in(file).callAt(mention.step);
          const [target] = targets;
          if (target === undefined || targets.length > 1 || confidence !== 'high') continue;
          if (!suspects.get(mention.name).includes(target)) continue;
          callCounts.set(target, (callCounts.get(target) ?? 0) + 1);
          if (forwardsValues(file, mention.step, program.function(target).declaration))
            passedAround.add(keyOf(file, mention.name));
        }
      },
      finish(): void {
        for (const [id, calls] of [...callCounts].sort(([first], [second]) => first - second)) {
          const entry = program.function(id);
          if (passedAround.has(keyOf(entry.file, entry.declaration.name))) continue;
          const unused = removableParameters(resolver, entry);
          for (const parameter of unused) report(diagnose(entry, parameter, unused, calls));
        }
      },
    };
  },
};

/** As far as the function's own file shows. */
function unreadParameters(file: SourceFile, index: number): FlowVariable[] {
  const definition = file.function(index);
  const unread = file.parametersOf(definition).filter((parameter) => isUnread(file, parameter));
  if (unread.length === 0 || !definition.name) return [];
  if (definition.kind !== 'method' && !isTopLevelFunction(file, definition)) return [];
  if (definition.modifiers?.some((modifier) => FIXED_SIGNATURE.test(modifier))) return [];
  if (isHook(file, definition) || isStub(file, definition) || isTypedOrPassedVariable(file, definition)) return [];
  // A deprecated function is kept for callers that cannot change.
  const isDeprecated = definition.annotations?.some(({ name }) => /(Deprecated|Obsolete)$/.test(name));
  if (isDeprecated && !isPrivate(file, definition)) return [];
  // An author who had to name a parameter `_` was not free to remove it.
  if (file.parametersOf(definition).some(({ name }) => isMeantToBeUnused(name))) return [];
  if (mayReadUnseen(file, index) || readsArgumentList(file, index)) return [];
  // The first parameter of an extension method says what it extends.
  const extended = definition.modifiers?.includes('extension') ? file.parametersOf(definition)[0] : undefined;
  return unread.filter((parameter) => parameter !== extended && !isHandlerParameter(file, definition, parameter.name));
}

function isUnread(file: SourceFile, { name, reads, traits = [], type = '' }: FlowVariable): boolean {
  if (reads > 0 || !name || traits.some((trait) => trait !== 'optional')) return false;
  return !file.dialect.upkeep.unusedCode.conventionalParameters?.test(type);
}

function isTypedOrPassedVariable(file: SourceFile, definition: FlowFunction): boolean {
  const variable = variableHolding(file, definition);
  if (variable < 0) return false;
  const { body } = file;
  return (
    file.variable(variable).type !== undefined || body.usesOf(variable).some((step) => body.step(step).op !== 'apply')
  );
}

/** An import or an export only makes a function known elsewhere, where it is mentioned again. */
function passesAround({ body, dialect }: SourceFile, { how, step }: Mention): boolean {
  if (how === 'text') return dialect.upkeep.unusedCode.callsByText ?? false;
  if (how === 'reflection') return true;
  if (step < 0) return false;
  const user = body.producer(body.userOf(step));
  const isExported = body.step(step).op === 'object' && body.producer(user?.on)?.name === 'exports';
  return !isExported;
}

/** `f(...values)`, or `f(g())` with several results: whatever makes the values decides the signature. */
function forwardsValues({ body, dialect }: SourceFile, call: number, { parameters = [] }: FlowFunction): boolean {
  const { args, details } = body.step(call);
  if (args.length !== 1 || parameters.length < 2) return false;
  return dialect.upkeep.unusedCode.spreadsResults
    ? body.producer(args[0])?.op === 'call'
    : details?.labels?.[0] === '...';
}

function removableParameters(resolver: Resolver, entry: FunctionEntry): FlowVariable[] {
  const { file, index } = entry;
  if (sharesSignature(resolver, entry) || callsByComputedName(file)) return [];
  return unreadParameters(file, index).filter((parameter) => !isAcceptedByLinter(file, parameter, 'parameter'));
}

function diagnose(
  { file, index, declaration }: FunctionEntry,
  parameter: FlowVariable,
  unused: FlowVariable[],
  calls: number,
): FindingDraft {
  const kept = file.parametersOf(declaration).filter((other) => !unused.includes(other));
  const isInternal = isPrivate(file, declaration);
  const typesOf = (parameters: FlowVariable[]): string => parameters.map(({ type }) => type).join();
  const isTaken = file.functions.some(
    (other) =>
      other.name === declaration.name &&
      other.owner === declaration.owner &&
      file.dialect.semantics.isNominal &&
      typesOf(file.parametersOf(other)) === typesOf(kept),
  );
  return {
    message: `\`${file.qualifiedName(index) ?? ''}\` never reads its parameter \`${parameter.name}\`.`,
    locations: [file.location(index, parameter.line)],
    identity: parameter.name,
    confidence: isInternal ? 'high' : 'medium',
    evidence: {
      measures: { calls },
      notes: isInternal ? undefined : ['It is not private, so code outside this project may call it too.'],
    },
    quote: { startLine: declaration.line, endLine: declaration.endLine },
    recommendation: {
      fix: 'remove',
      summary: isTaken
        ? `Use \`${parameter.name}\` if that was the intent. An overload without it exists already, so otherwise merge the two or rename this one.`
        : `Remove \`${parameter.name}\` here and from the calls of \`${declaration.name ?? ''}\`, or use it if that was the intent.`,
      improvedCode: `${signature(file, declaration, kept)} ${comment(file, `without ${unused.map(({ name }) => name).join(', ')}`)}`,
    },
  };
}
