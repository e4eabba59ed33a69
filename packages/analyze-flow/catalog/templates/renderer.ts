// What is known of the code that renders templates in one language.
import type { Operand } from '../../../records/flow.js';
import { textOf } from '../../../records/operands.js';
import type { Annotation } from '../../../records/flow.js';
import type { Context, Rendering } from '../../model/rendering.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import type { SourceFile } from '../../model/source-file.js';
import type { LanguageName } from '../../../records/languages.js';
import { ContextReader } from './contexts.js';
import { named, namedBy, type Named } from './names.js';

export interface Renderer {
  renderingsIn(scope: Scope): Rendering[];
  /** The project's functions that a file offers to templates as tags, filters and functions. */
  helpersIn?(file: SourceFile, resolver: Resolver): Helper[];
  /** The functions that a file has run for every page, to add what they return to its context. */
  processorsIn?(file: SourceFile, resolver: Resolver): number[];
  /** What the class of the signed-in user inherits from. */
  userBases: readonly string[];
}

export interface Helper {
  name: string;
  id: number;
  /** Its first parameter is the engine's own. */
  skipsFirst: boolean;
}

export type Renderers = Partial<Record<LanguageName, Renderer>>;

/** A project's own wrapper shows by such a name, together with an argument that names one of its templates. */
const MAY_RENDER = /render|view|template|markdown|display/i;

/** `position` is that of the template's name, in a call that is known to render. The context follows it. */
export function renderingAt(scope: Scope, step: number, position: number | undefined): Rendering | undefined {
  const { body, file } = scope;
  const { name, args } = body.step(step);
  if (position === undefined && !MAY_RENDER.test(name)) return undefined;
  const isName = (operand: Operand, place: number): boolean =>
    position === undefined ? place < 2 && namedBy(scope, operand, step).targets.length > 0 : place === position;
  const found = args.findIndex(isName);
  if (found < 0) return undefined;
  const { context } = new ContextReader(scope).arguments(step, found + 1).chainedTo(step);
  // A wrapper that is given no context may as well only look the template up.
  if (position === undefined && context.size === 0 && textOf(args[found]) === undefined) return undefined;
  return { ...namedBy(scope, args[found], step), file: file.id, step, contexts: [context] };
}

/** For the functions whose annotation names a template: each `return` renders it with what it returns. */
export function renderingsOfResults(
  scope: Scope,
  templateIn: (annotation: Annotation) => string | undefined,
): Rendering[] {
  const { body, file } = scope;
  return file.functions.flatMap(({ annotations = [] }, index) => {
    const names = annotations.flatMap((annotation) => templateIn(annotation) ?? []);
    if (names.length === 0) return [];
    const found: Named = named(scope, [...new Set(names)]);
    return file.returnsOf(index).flatMap((step) => {
      const { on } = body.step(step);
      const context: Context = new ContextReader(scope).map(on, step).context;
      // A response that it makes itself, such as a redirect, is passed on as it is.
      const isResponse =
        body.producer(on)?.op !== 'object' && (context.size === 0 || /^[A-Z]/.test(body.producer(on)?.name ?? ''));
      return isResponse ? [] : [{ ...found, file: file.id, step, contexts: [context] }];
    });
  });
}
