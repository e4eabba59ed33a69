// What the project as a whole says of its templates: who renders each, and what they can call.
import { append, getOrCreate } from '../../../common/collections.js';
import type { LanguageName } from '../../../records/languages.js';
import type { Context, Rendering } from '../../model/rendering.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import type { SourceFile } from '../../model/source-file.js';
import { ContextReader } from './contexts.js';
import { includesIn } from './includes.js';
import { templateNamed } from './names.js';
import { phpRenderer } from './php.js';
import { pythonRenderer } from './python.js';
import type { Helper, Renderers } from './renderer.js';
import { springRenderer } from './spring.js';

export const RENDERERS: Renderers = { python: pythonRenderer, php: phpRenderer, java: springRenderer };

/** A call of a macro. */
export interface MacroCall {
  file: number;
  step: number;
}

const KNOWS_REQUEST = /^(as_view|(render|stream)_template)$/;
const NONE: readonly Rendering[] = [];
const byResolver = new WeakMap<Resolver, Map<LanguageName, Templates>>();

export function templatesOf({ resolver, file: { language } }: Scope): Templates {
  let byLanguage = byResolver.get(resolver);
  if (!byLanguage) byResolver.set(resolver, (byLanguage = new Map<LanguageName, Templates>()));
  return getOrCreate(byLanguage, language, () => new Templates(resolver, language));
}

/** Each table is made when it is first needed, so a project without templates pays for none. They hold only ids. */
class Templates {
  private readonly byFile = new Map<number, readonly Rendering[]>();
  private uses: { renderings: Map<number, Rendering[]>; macroCalls: Map<number, MacroCall[]> } | undefined;
  private helpers: Map<string, Helper> | undefined;
  private processors: { ids: number[]; context: Context } | undefined;

  constructor(
    private readonly resolver: Resolver,
    private readonly language: LanguageName,
  ) {}

  renderingsIn(scope: Scope): readonly Rendering[] {
    const known = this.byFile.get(scope.file.id);
    if (known) return known;
    const found = scope.file.head.template
      ? includesIn(scope)
      : (RENDERERS[this.language]?.renderingsIn(scope) ?? []).map((rendering) => this.withProcessors(scope, rendering));
    this.byFile.set(scope.file.id, found.length > 0 ? found : NONE);
    return found;
  }

  renderingsOf(template: number): readonly Rendering[] {
    return this.allUses().renderings.get(template) ?? [];
  }

  callsOf(macro: number): readonly MacroCall[] {
    return this.allUses().macroCalls.get(macro) ?? [];
  }

  helperNamed(name: string): Helper | undefined {
    this.helpers ??= new Map(
      this.inCode((file) => RENDERERS[this.language]?.helpersIn?.(file, this.resolver)).map((helper) => [
        helper.name,
        helper,
      ]),
    );
    return this.helpers.get(name);
  }

  /** They run for a page, which has a request, and not for a mail or a tag's fragment. */
  private withProcessors(scope: Scope, rendering: Rendering): Rendering {
    const { op, name, args } = scope.body.step(rendering.step);
    const hasRequest =
      op === 'type' || KNOWS_REQUEST.test(name) || args.some((operand) => scope.nameOf(operand) === 'request');
    if (!hasRequest) return rendering;
    if (!this.processors) {
      const ids = [...new Set(this.inCode((file) => RENDERERS[this.language]?.processorsIn?.(file, this.resolver)))];
      const reader = new ContextReader(scope);
      for (const id of ids) reader.returnedBy(id);
      this.processors = { ids, context: reader.context };
    }
    return {
      ...rendering,
      processors: this.processors.ids,
      contexts: [...rendering.contexts, this.processors.context],
    };
  }

  private allUses(): NonNullable<Templates['uses']> {
    if (this.uses) return this.uses;
    const uses = { renderings: new Map<number, Rendering[]>(), macroCalls: new Map<number, MacroCall[]>() };
    for (const id of this.fileIds()) {
      const scope = this.resolver.in(this.resolver.program.file(id));
      for (const rendering of this.renderingsIn(scope))
        for (const target of rendering.targets) append(uses.renderings, target, rendering);
      if (!scope.file.head.template) continue;
      for (const step of scope.body.find(0, ({ op }) => op === 'call')) {
        const macro = macroAt(scope, step);
        if (macro !== undefined) append(uses.macroCalls, macro, { file: id, step });
      }
    }
    return (this.uses = uses);
  }

  private inCode<T>(read: (file: SourceFile) => T[] | undefined): T[] {
    const { program } = this.resolver;
    return this.fileIds().flatMap((id) => (program.summary(id).template ? [] : (read(program.file(id)) ?? [])));
  }

  private fileIds(): number[] {
    return this.resolver.program.files.flatMap(({ id, language, role, isReported }) =>
      language === this.language && (role === 'source' || isReported) ? id : [],
    );
  }
}

/** The macro that a call runs: the template's own, or an imported one. */
export function macroAt(scope: Scope, step: number): number | undefined {
  const { file, resolver } = scope;
  const { name, on } = scope.body.step(step);
  const imported = file.imports.findLast((entry) => entry.local === (on ?? name));
  if (!imported && on !== null && on !== '_self') return undefined;
  const home = !imported || imported.module === '_self' ? file.id : templateNamed(scope, imported.module);
  if (home === undefined) return undefined;
  const { functions, head } = resolver.program.file(home);
  const index = functions.findIndex((macro) => macro.kind === 'function' && macro.name === (imported?.name ?? name));
  return index < 0 ? undefined : head.firstFunction + index;
}
