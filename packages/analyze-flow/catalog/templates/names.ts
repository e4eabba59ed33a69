// From the name by which code asks for a template to that template.
import type { Operand } from '../../../records/flow.js';
import { NULL_LITERAL, textOf, variableOf } from '../../../records/operands.js';
import { FRAGMENT } from '../../../records/templates.js';
import { ON_ENTRY } from '../../model/definitions.js';
import { expressionText } from '../../model/expression-text.js';
import { nearest } from '../../model/nearest.js';
import type { Rendering } from '../../model/rendering.js';
import type { Scope } from '../../model/scope.js';

const ROOT = /(^|\/)(templates?|views|jinja2)\/$/i;
const BELOW_ROOT = /(^|\/)(templates?|views|jinja2)\//i;
/** `@Shop/`, `shop::` and `shop:` name a folder that only the settings know. */
const NAMESPACE = /^(@!?\w+\/|[\w.-]+::?)/;
const DEEPEST_NAME = 4;

export type Named = Pick<Rendering, 'name' | 'targets' | 'unfollowed'>;

/** What an expression names. Of a list of names, any may be the first that exists. */
export function namedBy(scope: Scope, operand: Operand | undefined, step: number): Named {
  const texts = textsOf(scope, operand, step, 0);
  const known = named(scope, [...new Set(texts.filter((text) => text !== undefined))]);
  if (texts.length > 0 && !texts.includes(undefined)) return known;
  const name = expressionText(scope.file, operand);
  return { name, targets: known.targets, unfollowed: 'computed' };
}

export function named(scope: Scope, names: readonly string[]): Named {
  const targets = names.flatMap((name) => functionNamed(scope, name) ?? []);
  const name = names.join(' or ');
  return targets.length > 0 ? { name, targets } : { name, targets, unfollowed: 'not found' };
}

/** A template's top level, or one of its fragments. */
function functionNamed(scope: Scope, name: string): number | undefined {
  const { file, resolver } = scope;
  const [path = '', fragment] = file.language === 'java' ? name.split(FRAGMENT).map((part) => part.trim()) : [name];
  const id = path === '' && file.head.template ? file.id : templateNamed(scope, path);
  if (id === undefined) return undefined;
  const { head, functions } = resolver.program.file(id);
  const index = fragment === undefined ? 0 : functions.findIndex((own) => own.name === fragment.replace(/\(.*/, ''));
  return index < 0 ? undefined : head.firstFunction + index;
}

export function templateNamed({ file, resolver: { program } }: Scope, name: string): number | undefined {
  const bare = name.replace(NAMESPACE, '').replace(/^(\.{0,2}\/)+/, '');
  const dotted = bare.replaceAll('.', '/');
  const endings =
    file.language === 'php'
      ? [bare, `${dotted}.blade.php`, `${dotted}/index.blade.php`, `${bare}.twig`, `${bare}.html.twig`]
      : [bare, `${bare}.html`];
  const pathOf = (id: number): string => program.summary(id).path;
  for (const ending of endings) {
    const fitting = program
      .templatesNamed(file.language, ending.slice(ending.lastIndexOf('/') + 1))
      .filter((id) => `/${pathOf(id)}`.endsWith(`/${ending}`) && (id !== file.id || name === bare));
    const folderOf = (id: number): string => pathOf(id).slice(0, -ending.length);
    const atRoot = fitting.filter((id) => ROOT.test(folderOf(id)));
    // `shop/base.html` is not what `base.html` means.
    const elsewhere = fitting.filter((id) => name !== bare || !BELOW_ROOT.test(folderOf(id)));
    const candidates = atRoot.length > 0 ? atRoot : elsewhere;
    const inProduction = candidates.filter((id) => program.summary(id).role !== 'test');
    const found = nearest(inProduction.length > 0 ? inProduction : candidates, file.path, pathOf);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** The texts that an expression may be. Undefined stands for one that is computed. */
function textsOf(scope: Scope, operand: Operand | undefined, step: number, depth: number): (string | undefined)[] {
  const { body, file, resolver } = scope;
  const text = textOf(operand);
  if (text !== undefined || depth > DEEPEST_NAME) return [text];
  if (operand === NULL_LITERAL) return [];
  const inner = (part: Operand | undefined, at = step): (string | undefined)[] => textsOf(scope, part, at, depth + 1);
  if (variableOf(operand) >= 0) {
    const definitions = body.definitionsAt(variableOf(operand), step);
    const hasDefault = definitions.some((at) => at !== ON_ENTRY && body.step(at).name === 'default');
    const isGiven = file.variable(variableOf(operand)).kind === 'parameter' && !hasDefault;
    return definitions.flatMap((at) => {
      if (at === ON_ENTRY) return isGiven ? [undefined] : [];
      return /^(default)?$/.test(body.step(at).name) ? inner(body.step(at).args[0], at) : [undefined];
    });
  }
  const { op, name = operand, on, args = [] } = body.producer(operand) ?? {};
  if (op === 'either' || op === 'list' || name === '??' || name === '||') return args.flatMap((part) => inner(part));
  const holder = op === 'member' ? scope.valueOf(on, step) : op ? undefined : scope.enclosingInstances(step)[0];
  const field = holder && 'type' in holder ? resolver.members.field(holder.type, String(name)) : undefined;
  if (!field) return [undefined];
  return textsOf(resolver.in(field.entry.file), field.declaration.value, field.entry.declaration.step, depth + 1);
}
