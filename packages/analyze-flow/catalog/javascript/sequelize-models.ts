// Sequelize's models are often made by factories and gathered at run time, so that only their names lead back to them.
import { textOf } from '../../../records/operands.js';
import type { Step } from '../../../records/steps.js';
import type { Body } from '../../model/body.js';
import type { Resolver } from '../../model/resolver.js';
import type { Use } from '../../model/stack.js';
import { capitalized } from '../../model/wording.js';
import { isAwaited } from './calls.js';

interface Names {
  models: Set<string>;
  /** By their stems, since a mixin has the singular or the plural. */
  associations: Set<string>;
}

const PACKAGES = ['sequelize', 'sequelize-typescript', '@sequelize/core'];
const ASSOCIATES = /^(belongsTo(Many)?|has(One|Many))$/;
const NO_ROW = /(service|client|api|repo(sitory)?|store|manager|provider|cache|helper|utils?)$/i;

const namesByResolver = new WeakMap<Resolver, Names>();

/** `anything.define('order', { … })` */
export function definesModel({ scope, step }: Use): boolean {
  return usesSequelize(scope.resolver) && definedName(scope.body, step) !== undefined;
}

/** `Order.findAll()`, where some factory defines a model of that name. */
export function isOnDefinedModel({ scope, step }: Use): boolean {
  return namesIn(scope.resolver).models.has(scope.nameOf(step.on) ?? '');
}

/** `await order.getLines()`, where some model has such an association. */
export function isAssociationMixin(use: Use): boolean {
  const { scope, step, name } = use;
  const [, verb = '', association = ''] = /^([a-z]+)(.*)/.exec(name) ?? [];
  if (!namesIn(scope.resolver).associations.has(stem(association))) return false;
  const receiver = scope.nameOf(step.on) ?? '';
  if (/^[A-Z]/.test(receiver) || NO_ROW.test(receiver)) return false;
  // A getter takes no key, only options.
  const [first] = step.args;
  const takesOptions = scope.body.producer(first)?.op === 'object' || /opt|query/i.test(scope.nameOf(first) ?? '');
  return (/^(get|count)$/.test(verb) ? first === undefined || takesOptions : first !== undefined) && isAwaited(use);
}

function usesSequelize({ program }: Resolver): boolean {
  return PACKAGES.some((name) => program.importsPackage(name));
}

function definedName(body: Body, { op, name, args }: Step): string | undefined {
  return op === 'call' && name === 'define' && body.producer(args[1])?.op === 'object' ? textOf(args[0]) : undefined;
}

function stem(name: string): string {
  return name.toLowerCase().replace(/(ies|y|e?s*e?s|e)$/, '');
}

function namesIn(resolver: Resolver): Names {
  let names = namesByResolver.get(resolver);
  if (names) return names;
  namesByResolver.set(resolver, (names = { models: new Set(), associations: new Set() }));
  const { program } = resolver;
  for (const { id, language, role } of usesSequelize(resolver) ? program.files : []) {
    if (!language.endsWith('script') || role !== 'source') continue;
    const file = program.file(id);
    for (const { name, bases = [] } of file.types) if (/\bModel$/.test(bases[0] ?? '')) names.models.add(name);
    for (const step of file.body.steps) {
      const defined = definedName(file.body, step);
      if (defined) names.models.add(defined.split('_').map(capitalized).join(''));
      if (step.op !== 'call' || !ASSOCIATES.test(step.name)) continue;
      const options = file.body.producer(step.args[1]);
      const alias = options && file.body.argument(options, -1, 'as');
      const aliases = (file.body.producer(alias)?.args ?? [alias]).flatMap((part) => textOf(part) ?? []);
      for (const name of aliases.length > 0 ? aliases : [resolver.in(file).nameOf(step.args[0])])
        if (name) names.associations.add(stem(name));
    }
  }
  return names;
}
