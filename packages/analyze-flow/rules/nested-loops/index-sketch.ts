// The index that replaces a search.
import type { Operand } from '../../../records/flow.js';
import { variableOf } from '../../../records/operands.js';
import { FixWriter } from '../../fixes/fix-writer.js';
import { expressionText } from '../../model/expression-text.js';
import type { Scope } from '../../model/scope.js';
import { capitalized, uncapitalized } from '../../model/wording.js';
import { elementVariable } from '../../resolve/loops.js';
import type { Search } from './searches.js';

const CONVERSION = /^((int|long)Value|[tT]o[A-Z]\w*|lower|upper|[tT]rim|strip)$/;

/** `parts` are the comparisons of one search. Several make one compound key. */
export function indexSketch(scope: Scope, search: Search, parts: readonly Search[]): string {
  const { file } = scope;
  const code = new FixWriter(file.dialect);
  const { searches } = file.dialect.upkeep;
  const compound = (values: string[]): string => {
    const list = values.join(', ');
    return values.length === 1 ? list : (searches.compoundKey?.(list) ?? code.spelling.compoundKey(list));
  };
  const element = elementName(scope, search) ?? code.variable('item');
  const [build, lookUp] = searches.index[search.result]({
    index: code.variable(indexName(scope, search, parts)),
    collection: expressionText(file, search.collection),
    element,
    comparison: parts.length === 1 ? search.comparison : undefined,
    key: compound(parts.map((part) => keyText(scope, part, element))),
    wanted: compound(parts.map(({ wanted }) => expressionText(file, wanted))),
  });
  const use = search.tests > parts.length ? 'apply the other conditions only to:' : 'instead of the search:';
  return [build, code.comment(`in the loop, ${use}`), lookUp].join('\n');
}

/** The user's name for the inner loop's element, unless it is taken apart or only counted. */
function elementName(scope: Scope, { key }: Search): string | undefined {
  if (!key || key.loop.kind === 'count') return undefined;
  const variable = elementVariable(scope, key.loop);
  const source = scope.body.producer(scope.body.producer(scope.body.assignmentsOf(variable)[0])?.args[0]);
  const name = scope.file.variables[variable]?.name ?? '';
  return /^\$?\w+$/.test(name) && (!source || source.name === 'value') ? name : undefined;
}

/** The key in terms of the element alone, with the inner loop's other variables written out. */
function keyText(scope: Scope, { key }: Search, element: string): string {
  if (!key) return element;
  const { body, file } = scope;
  const own = elementVariable(scope, key.loop);
  const rename = (part: Operand): string | undefined => {
    const step = body.producer(part);
    if (step)
      return step.op === 'element' ||
        (key.loop.kind !== 'callback' && /^(get)?$/.test(step.name) && own >= 0 && variableOf(step.args[0]) === own)
        ? element
        : undefined;
    if (key.loop.kind === 'callback' && own >= 0 && variableOf(part) === own) return element;
    const [definition = -1, ...later] = body.assignmentsOf(variableOf(part));
    if (later.length > 0 || !body.contains(key.loop.block, definition)) return undefined;
    return expressionText(file, body.step(definition).args[0], (inner) => (inner === part ? undefined : rename(inner)));
  };
  const text = expressionText(file, key.value, rename);
  return file.dialect.upkeep.searches.guardedKey?.(text) ?? text;
}

function indexName(scope: Scope, { collection, result }: Search, parts: readonly Search[]): string {
  const { name: made = '', on } = scope.body.producer(collection) ?? {};
  const base = uncapitalized(
    scope.nameOf(/^(map|filter|flatMap|Select|Where)$/.test(made) ? on : collection) ?? 'items',
  );
  const keys = parts.map((part) => capitalized(keyName(scope, part.key?.value)));
  const key = keys.length > 2 ? 'Key' : keys.join('And');
  const members = parts.length === 1 && key !== 'Key' ? key : '';
  return result === 'presence' ? `${base}${members}Set` : `${base}By${key}`;
}

/** The member that is compared: `id` in `line.getId().longValue()`, and in `{ id: lineId }`. */
function keyName(scope: Scope, key: Operand | undefined): string {
  const step = scope.body.producer(scope.body.origin(key, scope.body.steps.length));
  if (step?.op !== 'member' && step?.op !== 'call') return 'key';
  return CONVERSION.test(step.name) ? keyName(scope, step.on) : step.name.replace(/^get(?=[A-Z])/, '');
}
