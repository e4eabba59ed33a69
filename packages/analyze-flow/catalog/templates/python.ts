// Django, Flask, Starlette, Pyramid and plain Jinja.
import type { Annotation } from '../../../records/flow.js';
import { textOf } from '../../../records/operands.js';
import type { Rendering } from '../../model/rendering.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import type { SourceFile } from '../../model/source-file.js';
import { lastSegment } from '../../model/type-text.js';
import { feedRenderingsIn } from '../python/django-feeds.js';
import { ContextReader } from './contexts.js';
import { viewRenderingsIn } from './django-views.js';
import { namedBy } from './names.js';
import { renderingAt, renderingsOfResults, type Helper, type Renderer } from './renderer.js';

const REGISTERS = /\.(filter|simple_tag|inclusion_tag|(app_)?template_(filter|global))$/;
const NAME_LABEL = /^(template(_name(_or_list)?)?|name)$/;

export const pythonRenderer: Renderer = {
  renderingsIn: (scope) => [
    ...scope.body.find(0, ({ op }) => op === 'call').flatMap((step) => ofCall(scope, step) ?? []),
    ...renderingsOfResults(scope, templateIn),
    ...viewRenderingsIn(scope),
    ...feedRenderingsIn(scope),
  ],
  helpersIn,
  processorsIn,
  userBases: ['AbstractUser', 'AbstractBaseUser', 'UserMixin'],
};

function ofCall(scope: Scope, step: number): Rendering | undefined {
  const { body, file } = scope;
  const { name, on } = body.step(step);
  const loading = name === 'render' || name === 'render_async' ? body.producer(body.origin(on, step)) : undefined;
  if (loading && /^(get|select)_template$/.test(loading.name)) {
    const { context } = new ContextReader(scope).arguments(step, 0);
    return { ...namedBy(scope, loading.args[0], step), file: file.id, step, contexts: [context] };
  }
  // These only look a template up, or name it for a class.
  return /^((get|select)_template|as_view)$/.test(name)
    ? undefined
    : renderingAt(scope, step, positionOfName(scope, step));
}

function positionOfName(scope: Scope, step: number): number | undefined {
  const { body, file } = scope;
  const { name, on, args, details } = body.step(step);
  const isShortcut =
    name === 'render' &&
    (scope.nameOf(on) === 'shortcuts' ||
      (on === null && file.imports.some(({ module, local }) => local === name && module === 'django.shortcuts')));
  if (!isShortcut && !/^((render|stream)_template|render_to_string|(Simple)?TemplateResponse)$/.test(name))
    return undefined;
  if (scope.callAt(step).targets.length > 0) return undefined;
  const labelled = details?.labels?.findIndex((label) => NAME_LABEL.test(label ?? '')) ?? -1;
  const position = Number(isShortcut || (name === 'TemplateResponse' && textOf(args[0]) === undefined));
  return details?.labels?.[position] || position >= args.length ? (labelled < 0 ? undefined : labelled) : position;
}

function templateIn({ name, arguments: text = '' }: Annotation): string | undefined {
  const pattern = /^(inclusion_tag|template|render_to)$/.test(lastSegment(name))
    ? /^(?:\w+\s*=\s*)?["']([^"']+\.\w+)["']/
    : /\brenderer\s*=\s*["']([^"']+\.\w+)["']/;
  return pattern.exec(text)?.[1];
}

function helpersIn({ functions, head, path }: SourceFile): Helper[] {
  return functions.flatMap(({ name, parent, owner, annotations = [] }, index) => {
    const registration = annotations.find((annotation) => REGISTERS.test(annotation.name));
    // A library of tags may also register its functions with calls.
    const isInLibrary =
      path.includes('templatetags/') && parent === 0 && owner === undefined && annotations.length === 0;
    if (name === undefined || !(registration ?? isInLibrary)) return [];
    const text = registration?.arguments ?? '';
    const alias = /(?:^|\bname\s*=\s*)["'](\w+)["']/.exec(text)?.[1];
    return [{ name: alias ?? name, id: head.firstFunction + index, skipsFirst: /takes_context\s*=\s*True/.test(text) }];
  });
}

function processorsIn(file: SourceFile, resolver: Resolver): number[] {
  const decorated = file.functions.flatMap(({ annotations = [] }, index) =>
    annotations.some(({ name }) => /\.(app_)?context_processor$/.test(name)) ? file.head.firstFunction + index : [],
  );
  if (!/settings|config/.test(file.path)) return decorated;
  const { body } = file;
  const listed = body.steps.flatMap((step) => {
    const list = step.op === 'object' ? body.argument(step, -1, 'context_processors') : undefined;
    return body.producer(list)?.args.flatMap((operand) => textOf(operand) ?? []) ?? [];
  });
  return [
    ...decorated,
    ...listed.flatMap((path) => {
      const module = resolver.names.module(file, path.replace(/\.\w+$/, ''));
      const value = module.kind === 'module' ? resolver.names.exportOf(module.files, lastSegment(path)) : module;
      return value.kind === 'function' ? value.targets : [];
    }),
  ];
}
