// The routes of classes whose annotations map requests to methods.
import { firstOfEach } from '../../../common/collections.js';
import type { Configuration, Controllers } from '../../model/entry-marks.js';
import { COMPUTED, type Entry } from '../../model/entry.js';
import { given, nearestMarks, textsGiven, type Mark, type MarkedType } from '../../model/marks.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import type { SourceFile } from '../../model/source-file.js';
import { unwrapped } from '../../model/values.js';
import { settingsByFile, type Setting } from './applications.js';
import { entryOfMethod, isConcrete, markedType, methodsOf, type MarkedMethod } from './classes.js';
import { filtersIn } from './filters.js';
import { markOfCall, marksOf, nameOfAnnotation, writtenCall } from './mark-reader.js';

const VERB = /^(GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS|TRACE)$/;

interface Mapping {
  verbs: readonly string[];
  path: string | undefined;
}

/** Where a class's routes are. `through` are the classes whose locators lead to it. */
interface Mount {
  prefixes: readonly Mapping[];
  settings: readonly Mark[];
  through: readonly number[];
}

export interface Surroundings {
  configuration: Configuration;
  /** Turns a failure of work on a file into a warning. */
  tolerating(file: SourceFile, work: () => void): void;
}

/** One framework's. */
export class ControllerRoutes {
  private readonly controllers: number[] = [];
  /** Classes with mapped methods that nothing shows to be controllers. */
  private readonly candidates: number[] = [];
  private readonly settings: Setting[] = [];
  private readonly located = new Set<number>();

  constructor(
    private readonly resolver: Resolver,
    private readonly framework: string,
    private readonly rules: Controllers,
    private readonly surroundings: Surroundings,
  ) {}

  survey(scope: Scope): void {
    const { resolver, rules } = this;
    const { file } = scope;
    file.types.forEach((declaration, index) => {
      if (!isConcrete(declaration)) return;
      const id = file.head.firstType + index;
      const isMapped = (): boolean =>
        file.functions.some(
          ({ owner, annotations }) =>
            owner === index && annotations?.some((one) => rules.mappings.test(nameOfAnnotation(file, one))),
        );
      if (rules.isController(markedType(resolver, id))) this.controllers.push(id);
      else if (isMapped()) this.candidates.push(id);
    });
    if (rules.settings) this.noteSettings(scope, rules.settings);
  }

  entries(): Entry[] {
    const { resolver, rules } = this;
    const { program, types } = resolver;
    const settingsOf = settingsByFile(program, this.settings);
    const found: Entry[][] = [];
    const add = (id: number, unmarked: string | undefined): void =>
      this.surroundings.tolerating(program.type(id).file, () => {
        const type = markedType(resolver, id);
        const marked = this.mappingsIn(nearestMarks(type.marks, rules.prefixes));
        const prefixes = marked.length > 0 ? marked : [{ verbs: [], path: unmarked }];
        found.push(this.routesOf(type, { prefixes, settings: settingsOf(program.fileOfType(id)), through: [] }));
      });
    for (const id of this.controllers) if (types.parts(id).every((part) => part.id >= id)) add(id, undefined);
    for (const id of this.candidates)
      if (!this.located.has(id) && types.subtypes(id).length === 0) add(id, rules.hasLocators ? COMPUTED : undefined);
    return found.flat();
  }

  private noteSettings(scope: Scope, pattern: RegExp): void {
    const { file, body } = scope;
    const annotations = file.types.flatMap(({ annotations = [], step }) =>
      marksOf(
        scope,
        annotations.filter(({ name }) => pattern.test(name)),
        step,
      ),
    );
    const calls = body.find(0, ({ op }, step) => op === 'call' && pattern.test(writtenCall(scope, step)));
    for (const mark of [...annotations, ...calls.map((step) => markOfCall(scope, step))])
      this.settings.push({ file: file.id, mark });
  }

  private routesOf(type: MarkedType, mount: Mount): Entry[] {
    const { resolver, rules } = this;
    const { configuration } = this.surroundings;
    const methods = methodsOf(resolver, type);
    const filtersOf = filtersIn(resolver, type, methods, rules.filters);
    return methods.flatMap((method) => {
      const mappings = this.mappingsIn(nearestMarks(method.marks, rules.mappings));
      if (mappings.length === 0 && rules.isAction?.(method, type)) mappings.push({ verbs: [], path: undefined });
      const configured = rules.configuredUrls?.({ type, method, configuration }) ?? [];
      if (mappings.length + configured.length === 0) return [];
      if (rules.hasLocators && mappings.every(({ verbs }) => verbs.length === 0))
        return this.routesBehind(method, mappings, { ...mount, through: [...mount.through, type.id] });

      const urls = mount.prefixes.flatMap((prefix) =>
        mappings.flatMap(({ verbs, path }) => {
          const allowed = [...verbs, ...prefix.verbs];
          return rules
            .pathsOf({ type, method, prefix: prefix.path, path, settings: mount.settings, configuration })
            .flatMap((whole) =>
              (allowed.length > 0 ? allowed : ['ANY']).map((verb) => ({ method: verb, path: whole })),
            );
        }),
      );
      urls.push(...configured);
      const route: Entry = {
        kind: 'route',
        framework: this.framework,
        ...entryOfMethod(resolver, method),
        middleware: filtersOf(method),
      };
      if (urls.length === 0) return [route];
      return firstOfEach(urls, (url) => `${url.method} ${url.path}`).map((url) => ({ ...route, ...url }));
    });
  }

  /** Those of the class that a locator returns, or of its implementations. */
  private routesBehind(locator: MarkedMethod, mappings: readonly Mapping[], mount: Mount): Entry[] {
    const { resolver } = this;
    const returned = unwrapped(resolver.returnedBy(locator.id));
    if (returned.kind !== 'instance') return [];
    const isClass = (id: number): boolean => isConcrete(resolver.program.type(id).declaration);
    const classes = isClass(returned.type) ? [returned.type] : resolver.types.subtypes(returned.type).filter(isClass);
    const prefixes = mount.prefixes.flatMap((prefix) =>
      mappings.map(({ path = '' }) => ({ verbs: [], path: `${prefix.path ?? ''}/${path}` })),
    );
    return classes.flatMap((id) => {
      this.located.add(id);
      return mount.through.includes(id) ? [] : this.routesOf(markedType(resolver, id), { ...mount, prefixes });
    });
  }

  /** An annotation with only a verb completes those with only a path. */
  private mappingsIn(marks: readonly Mark[]): Mapping[] {
    const { mappings, lookalikes, pathKeys, verbKeys = [] } = this.rules;
    const each = marks.flatMap((mark): Mapping[] => {
      if (lookalikes?.test(mark.written)) return [];
      const named = mappings.exec(mark.name)?.[1];
      const listed = given(mark.args, ...verbKeys).flatMap(({ text, name = '' }) => [text, name.replace(/.*_/, '')]);
      const verbs = (named ? [named] : listed).map((verb) => verb.toUpperCase()).filter((verb) => VERB.test(verb));
      const paths = textsGiven(mark, ...pathKeys);
      return paths.length > 0 ? paths.map((path) => ({ verbs, path })) : [{ verbs, path: undefined }];
    });
    if (!each.some(({ verbs, path }) => verbs.length === 0 && path !== undefined)) return each;
    const shared = each.flatMap(({ verbs, path }) => (path === undefined ? verbs : []));
    return each.flatMap(({ verbs, path }) =>
      path === undefined ? [] : { verbs: verbs.length ? verbs : shared, path },
    );
  }
}
