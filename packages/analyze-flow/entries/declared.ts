// The functions that a framework calls: routes, jobs, listeners, commands and start-up hooks.
import type { Annotation, FlowFunction, FlowType } from '../../records/flow.js';
import { ancestry } from '../model/declarations.js';
import type { MarkedEntry, EntryMarks } from '../model/entry-marks.js';
import type { Framework } from '../model/framework.js';
import type { Entry } from '../model/entry.js';
import type { Resolver } from '../model/resolver.js';
import type { Scope } from '../model/scope.js';
import { lastSegment } from '../model/type-text.js';

type Marks = readonly EntryMarks[];

/** A function with the marks of several kinds has the first. */
const KINDS: readonly MarkedEntry['kind'][] = ['job', 'command', 'listener', 'startup', 'route'];
const VERB = /get|post|put|patch|delete/i;
/** What a route's annotation may say beside its path. */
const OTHER_ATTRIBUTE = /\b(consumes|produces|headers|params|[nN]ame|summary)\s*[=:]\s*(\{[^}]*\}|"[^"]*"|'[^']*')/g;

export class DeclaredEntries {
  private readonly found: Entry[] = [];

  constructor(
    private readonly resolver: Resolver,
    private readonly frameworks: readonly Framework[],
  ) {}

  survey(scope: Scope): void {
    const { file } = scope;
    const marks = this.frameworks.flatMap(({ languages, entryPoints }) =>
      entryPoints && languages.includes(file.language) ? entryPoints : [],
    );
    file.functions.forEach(({ name, modifiers, line }, index) => {
      const marked =
        name && !modifiers?.includes('abstract') ? declared(this.resolver.in(file), index, marks) : undefined;
      if (!marked) return;
      const [, method = 'ANY', path] = /^(?:([A-Z]+) )?(\/.*)$/.exec(marked.label) ?? [];
      const named = path === undefined ? { name: marked.label } : { method, path };
      const handlers = [file.head.firstFunction + index];
      this.found.push({
        kind: marked.kind,
        framework: '',
        ...named,
        place: { file: file.path, line },
        handlers,
        middleware: [],
      });
    });
  }

  entries(): Entry[] {
    return this.found;
  }
}

function declared({ file, resolver }: Scope, index: number, marks: Marks): MarkedEntry | undefined {
  const definition = file.function(index);
  const { name = '', annotations = [], owner } = definition;
  const named = (kind: MarkedEntry['kind'], label = file.qualifiedName(index) ?? name): MarkedEntry => ({
    kind,
    label,
  });

  const routes = annotations.filter((annotation) => marks.some((mark) => mark.routeAnnotations?.test(annotation.name)));
  if (routes.length > 0) {
    const lineage = owner === undefined ? [] : ancestry(file.head.firstType + owner, resolver);
    const types = lineage.map(({ declaration }) => declaration);
    return named('route', routeLabel(routes, types, marks));
  }
  const annotated = KINDS.find((kind) =>
    annotations.some((annotation) =>
      marks.some((mark) => mark.annotations?.[kind]?.test(lastSegment(annotation.name))),
    ),
  );
  if (annotated) return named(annotated);
  if (owner === undefined) {
    const entry = marks.map((mark) => mark.functionAt?.(name, file.path)).find(Boolean);
    return entry && named(entry.kind, entry.label);
  }
  const conventional = kindOfMethod(definition, file.type(owner), file.path, marks);
  return conventional && named(conventional);
}

function kindOfMethod(
  method: FlowFunction,
  type: FlowType,
  path: string,
  marks: Marks,
): MarkedEntry['kind'] | undefined {
  if (type.kind === 'interface') return undefined;
  const fitting = marks
    .flatMap(({ methods = [] }) => methods)
    .filter(
      ({ name, home }) => name.test(method.name ?? '') && home.test([type.name, ...(type.bases ?? []), path].join(' ')),
    );
  if (fitting.length > 0) return KINDS.find((kind) => fitting.some((mark) => mark.kind === kind));
  const isPublic = method.kind === 'method' && method.modifiers?.includes('public');
  return isPublic && marks.some(({ controllers }) => controllers?.test(type.name)) ? 'route' : undefined;
}

/** `types` are the method's own and its ancestors, from which it may inherit a prefix. */
function routeLabel(routes: readonly Annotation[], types: readonly FlowType[], marks: Marks): string | undefined {
  const pathIn = (annotation: Annotation | undefined): string | undefined =>
    /["']([^"']*)["']/.exec(annotation?.arguments?.replace(OTHER_ATTRIBUTE, '') ?? '')?.[1];
  const prefix = pathIn(
    types
      .flatMap(({ annotations = [] }) => annotations)
      .find(({ name }) => marks.some((mark) => mark.prefixAnnotations?.test(name))),
  );
  const own = routes.map(pathIn).find((path) => path !== undefined && !/^[A-Z]+$/.test(path));
  if (prefix === undefined && own === undefined) return undefined;
  const verb = routes
    .map(
      (route) =>
        VERB.exec(lastSegment(route.name))?.[0] ?? /\b(GET|POST|PUT|PATCH|DELETE)\b/.exec(route.arguments ?? '')?.[0],
    )
    .find(Boolean);
  const path = marks.map((mark) => mark.pathOf?.(prefix ?? '', own ?? '', types[0]?.name ?? '')).find(Boolean);
  return `${verb?.toUpperCase() ?? ''} ${tidied(path ?? `${prefix ?? ''}/${own ?? ''}`)}`.trim();
}

function tidied(path: string): string {
  return `/${path}`.replace(/\/+/g, '/').replace(/(?<=.)\/$/, '');
}
