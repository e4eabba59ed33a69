// Laravel's views and Livewire, Symfony's controllers, and plain Twig.
import type { Operand } from '../../../records/flow.js';
import { stepOf, textOf, variableOperand } from '../../../records/operands.js';
import { hasOutsideBase } from '../../model/declarations.js';
import type { Context, Rendering } from '../../model/rendering.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import type { SourceFile } from '../../model/source-file.js';
import { lastSegment } from '../../model/type-text.js';
import { ContextReader } from './contexts.js';
import { renderingAt, renderingsOfResults, type Helper, type Renderer } from './renderer.js';

/** Their public properties are in the context of the view that they render. */
const COMPONENTS = /^(Livewire\.Component|Illuminate\.(View\.Component|Mail\.Mailable))$/;
const TWIG_CALLABLE = /^Twig(Function|Filter)$/;

export const phpRenderer: Renderer = {
  renderingsIn: (scope) => [
    ...scope.body.find(0, ({ op }) => op === 'call').flatMap((step) => ofCall(scope, step) ?? []),
    ...renderingsOfResults(scope, ({ name, arguments: text = '' }) =>
      lastSegment(name) === 'Template' ? /["']([^"']+\.twig)["']/.exec(text)?.[1] : undefined,
    ),
  ],
  helpersIn,
  userBases: ['UserInterface', 'Authenticatable'],
};

function ofCall(scope: Scope, step: number): Rendering | undefined {
  const rendering = renderingAt(scope, step, positionOfName(scope, step));
  const [owner] = rendering ? scope.enclosingInstances(step) : [];
  if (!rendering || !owner || !hasOutsideBase(owner.type, (name) => COMPONENTS.test(name), scope.resolver))
    return rendering;
  return { ...rendering, contexts: [...rendering.contexts, propertiesAround(scope, step)] };
}

function positionOfName(scope: Scope, step: number): number | undefined {
  const { name, on, args } = scope.body.step(step);
  if (name === 'make') return /^view$/i.test(scope.nameOf(on) ?? '') ? 0 : undefined;
  if (name === 'view') return on === null ? 0 : on === 'Route' ? 1 : undefined;
  if (!/^render(View|Form)?$/.test(name)) return undefined;
  const isController = on === 'this' && scope.file.imports.some(({ module }) => module.startsWith('Symfony.Bundle'));
  return isController || scope.nameOf(on) === 'twig' || textOf(args[0])?.endsWith('.twig') ? 0 : undefined;
}

/** What the class around a step stores in its properties. */
function propertiesAround(scope: Scope, step: number): Context {
  const { body, file } = scope;
  const reader = new ContextReader(scope);
  const { step: block, fields = [] } = file.type(body.typeOf(step));
  for (const assignment of body.find(block, ({ op }) => op === 'assign')) {
    const { on, args } = body.step(assignment);
    const target = body.producer(on);
    if (target?.op === 'member' && target.on === 'this') reader.add(target.name, args[0] ?? null, assignment);
  }
  file.variables.forEach(({ name, traits, function: owner }, variable) => {
    if (traits?.includes('promoted') && fields.some((field) => `$${field.name}` === name))
      reader.add(name, variableOperand(variable), file.function(owner).step);
  });
  return reader.context;
}

/** `new TwigFunction('total', [$this, 'total'])`, and `#[AsTwigFunction('total')]`. */
function helpersIn(file: SourceFile, resolver: Resolver): Helper[] {
  if (!file.imports.some(({ module }) => /^Twig\b/.test(module))) return [];
  const scope = resolver.in(file);
  const { body } = file;
  const annotated = file.functions.flatMap(({ annotations = [] }, index) =>
    annotations.flatMap(({ name: kind, arguments: text = '' }) => {
      const name = TWIG_CALLABLE.test(kind.replace(/^As/, '')) ? /["'](\w+)["']/.exec(text)?.[1] : undefined;
      return name === undefined
        ? []
        : { name, id: file.head.firstFunction + index, skipsFirst: /needs\w+: true/.test(text) };
    }),
  );
  const constructed = body
    .find(0, ({ op, name }) => op === 'new' && TWIG_CALLABLE.test(lastSegment(name)))
    .flatMap((step) => {
      const [written, callable, options] = body.step(step).args;
      const [name, id] = [textOf(written), functionIn(scope, callable, step)];
      const skipsFirst = body.producer(options)?.details?.labels?.some((label) => label?.startsWith('needs_')) ?? false;
      return name === undefined || id === undefined ? [] : { name, id, skipsFirst };
    });
  return [...annotated, ...constructed];
}

function functionIn(scope: Scope, callable: Operand | undefined, step: number): number | undefined {
  const pair = scope.body.producer(callable);
  const value = scope.valueOf(pair?.op === 'list' ? pair.args[0] : callable, Math.max(step, stepOf(callable)));
  if (value.kind === 'function') return value.targets[0];
  const isOwn = value.kind === 'instance' || value.kind === 'class';
  return isOwn ? scope.resolver.members.methods(value.type, textOf(pair?.args[1]) ?? '')[0]?.id : undefined;
}
