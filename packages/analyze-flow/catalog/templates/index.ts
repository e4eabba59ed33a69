// Templates: Django's, Jinja, Blade, Twig and Thymeleaf.
import type { Operand } from '../../../records/flow.js';
import { UNRESOLVED, type Call, type Request } from '../../model/call.js';
import type { LibraryConventions } from '../../model/catalog.js';
import type { Framework } from '../../model/framework.js';
import type { Scope } from '../../model/scope.js';
import { inheritedMember, inheritedResult, pageQueryOf } from './django-views.js';
import { templateFix } from './fix.js';
import { macroAt, templatesOf } from './project.js';
import { userAt, valueOfParameter } from './values.js';

const LANGUAGES = ['python', 'php', 'java'] as const;

export const templates: Framework = {
  name: 'templates',
  languages: LANGUAGES,
  renderingsIn: (scope) => templatesOf(scope).renderingsIn(scope),
  actionsOf: pageQueryOf,
  rowFix: templateFix,
};

export const templateConventions: LibraryConventions = {
  languages: LANGUAGES,
  call: macroOrHelper,
  parameter: valueOfParameter,
  access: (scope, step) => userAt(scope, step) ?? inheritedMember(scope, step),
  undeclaredResult: inheritedResult,
  runsQuery: (scope, query, user) => (isInContext(scope, query, user) ? 'iterated' : undefined),
};

/** A query that has not run yet is handed to a template to be read there. */
function isInContext(scope: Scope, query: Operand, user: number): boolean {
  const { file, body } = scope;
  const { op, on } = body.step(user);
  const isHanded = (op === 'object' || op === 'call') && on !== query && !file.head.template;
  if (!isHanded || scope.valueOf(query, user).kind !== 'handle') return false;
  return templatesOf(scope)
    .renderingsIn(scope)
    .flatMap(({ contexts: [own] }) => [...(own?.values() ?? [])].flat())
    .some((given) => given.file === file.id && given.step === user && given.operand === query);
}

function macroOrHelper({ scope, index, name }: Request): Call | undefined {
  if (!scope.file.head.template || scope.file.head.template === 'blade') return undefined;
  const macro = macroAt(scope, index);
  if (macro !== undefined) return { ...UNRESOLVED, targets: [macro] };
  const helper = scope.body.step(index).on === null ? templatesOf(scope).helperNamed(name) : undefined;
  return helper && { ...UNRESOLVED, targets: [helper.id], declaration: helper.id, isExtension: helper.skipsFirst };
}
