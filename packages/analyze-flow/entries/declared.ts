// The entry points that a declaration marks, and the functions that are handed to schedulers and queues.
import { compareText, firstOfEach, getOrCreate } from '../../common/collections.js';
import { familyOf, type LanguageName } from '../../records/languages.js';
import type { Entry } from '../model/entry.js';
import type { Framework } from '../model/framework.js';
import type { Resolver } from '../model/resolver.js';
import type { Scope } from '../model/scope.js';
import { ControllerRoutes, type Surroundings } from './declared/controllers.js';
import { routesOfFile } from './declared/file-routes.js';
import { handedIn, type FrameworkHandover, type Handed } from './declared/handovers.js';
import { hookedIn, scriptIn, type FrameworkHook } from './declared/hooks.js';
import { servicesIn } from './declared/services.js';

export class DeclaredEntries {
  private readonly found: Entry[] = [];
  private readonly lastResorts = new Set<Entry>();
  private readonly handed: Handed[] = [];
  private readonly controllers = new Map<Framework, ControllerRoutes>();
  private readonly byLanguage = new Map<LanguageName, { hooks: FrameworkHook[]; handovers: FrameworkHandover[] }>();

  constructor(
    private readonly resolver: Resolver,
    private readonly frameworks: readonly Framework[],
    private readonly surroundings: Surroundings,
  ) {}

  survey(scope: Scope): void {
    const { language, path } = scope.file;
    const frameworks = this.frameworks.filter(({ languages }) => languages.includes(language));
    for (const framework of frameworks) {
      const { name, entryPoints: { controllers, services, fileRoute } = {} } = framework;
      if (controllers)
        getOrCreate(
          this.controllers,
          framework,
          () => new ControllerRoutes(this.resolver, name, controllers, this.surroundings),
        ).survey(scope);
      if (services) this.found.push(...servicesIn(scope, name, services));
      const route = fileRoute?.(path);
      if (route) this.found.push(...routesOfFile(scope, name, route));
    }
    const { hooks, handovers } = getOrCreate(this.byLanguage, language, () => ({
      hooks: frameworks.flatMap(({ name, entryPoints }) => ofFramework(name, entryPoints?.hooks)),
      handovers: frameworks.flatMap(({ name, entryPoints }) => ofFramework(name, entryPoints?.handovers)),
    }));
    const hooked = hookedIn(scope, hooks);
    for (const [hook, entry] of hooked) {
      this.found.push(entry);
      if (hook.isLastResort) this.lastResorts.add(entry);
    }
    const handed = handedIn(scope, handovers);
    this.handed.push(...handed);
    const kinds = [...hooked.map(([, entry]) => entry.kind), ...handed.map(({ entry }) => entry.kind)];
    if (!kinds.includes('command')) this.found.push(...frameworks.flatMap((framework) => scriptIn(scope, framework)));
  }

  /** Without those that say less than one of the `registered` routes, or than another declaration. */
  entries(registered: readonly Entry[]): Entry[] {
    const mapped = [...this.controllers.values()].flatMap((routes) => routes.entries());
    const declared = [...mapped, ...this.found];
    const withUrl = [...registered, ...declared].filter(({ path }) => path !== undefined);
    const routed = new Set(withUrl.flatMap(({ handlers }) => handlers));
    const routedLanguages = new Set(withUrl.map((entry) => this.languageOf(entry)));
    const isNeeded = (entry: Entry): boolean =>
      entry.path !== undefined ||
      entry.kind !== 'route' ||
      !(
        entry.handlers.some((id) => routed.has(id)) ||
        (this.lastResorts.has(entry) && routedLanguages.has(this.languageOf(entry)))
      );
    // Of several classes that serve one URL with the same method, the one that declares it speaks for all.
    const rank = (entry: Entry): number => Number(!this.standsAtHandler(entry));
    const needed = declared.filter(isNeeded).sort((a, b) => rank(a) - rank(b) || byPlace(a, b));
    return firstOfEach([...needed, ...this.handedEntries()], keyOf);
  }

  /** A function that is handed over in several places is one entry point, at the first of them. */
  private handedEntries(): Entry[] {
    const commands = this.found.filter(({ kind }) => kind === 'command');
    const known = new Set(this.found.map(({ kind, handlers }) => `${kind} ${handlers.join()}`));
    return this.handed
      .flatMap(({ entry, command }) => {
        const kinds = entry.kind === 'startup' ? ['startup', 'command'] : [entry.kind];
        if (!command) return kinds.some((kind) => known.has(`${kind} ${entry.handlers.join()}`)) ? [] : entry;
        return commands
          .filter(({ name, view }) => name === command.text.split(' ')[0] || (view && view.type === command.type))
          .map(({ name, handlers, view }) => ({ ...entry, name, handlers, view }));
      })
      .sort(byPlace);
  }

  private standsAtHandler({ place, handlers: [id] }: Entry): boolean {
    const { program } = this.resolver;
    return id === undefined || program.summary(program.fileOfFunction(id)).path === place.file;
  }

  private languageOf({ place }: Entry): string | undefined {
    const { program } = this.resolver;
    const file = program.fileAt(place.file);
    return file === undefined ? undefined : familyOf(program.summary(file).language);
  }
}

export function byPlace({ place: a }: Entry, { place: b }: Entry): number {
  return compareText(a.file, b.file) || a.line - b.line;
}

function ofFramework<T>(framework: string, marks: readonly T[] = []): (T & { framework: string })[] {
  return marks.map((mark) => ({ ...mark, framework }));
}

function keyOf({ kind, method, path, handlers, view, place }: Entry): string {
  return [kind, method, path ?? view?.type, handlers.length > 0 ? handlers : [place.file, place.line]].join(' ');
}
