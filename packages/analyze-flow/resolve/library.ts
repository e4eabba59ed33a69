// Recognises the catalog's objects among values: by type and import first, and by name only where those are unknown.
import { append, getOrCreate } from '../../common/collections.js';
import type { Annotation } from '../../records/flow.js';
import type { LanguageName } from '../../records/languages.js';
import { asNamespaces } from '../model/modules.js';
import type { Confidence } from '../model/report.js';
import type { Library, Resolver } from '../model/resolver.js';
import type { SourceFile } from '../model/source-file.js';
import type { Role, Stack } from '../model/stack.js';
import { lastSegment } from '../model/type-text.js';
import { modelAmong, weaker, type External, type Handle, type Value } from '../model/values.js';
import type { Inquiry, Memo } from './inquiry.js';

interface Entry {
  stack: Stack;
  role: Role;
}

type Listing = 'types' | 'values' | 'annotations';

/** One language's part of the catalog, with the qualified names filed under their last segment. */
interface Shelf extends Record<Listing, Map<string, (Entry & { qualified: string })[]>> {
  entries: Entry[];
  hasDeferredQueries: boolean;
}

export class LibraryResolver implements Library {
  private readonly shelves = new Map<LanguageName, Shelf>();
  private readonly typeHandles: Memo<number, Handle | null> = new Map();

  constructor(
    private readonly resolver: Resolver,
    private readonly inquiry: Inquiry,
  ) {}

  handleFor(value: Value, file: SourceFile): Handle | undefined {
    switch (value.kind) {
      case 'handle':
        return value;
      case 'external':
        return this.ofExternal(value, file);
      case 'type-parameter':
        return this.handleFor(value.bound, file);
      case 'class':
        return this.ofProjectType(value.type, 'values');
      case 'instance': {
        const handle = this.ofProjectType(value.type, 'types');
        if (!handle) return undefined;
        const model = handle.model ?? modelAmong(value.args);
        return { ...handle, model, query: value.query, confidence: weaker(handle.confidence, value.confidence) };
      }
      default:
        return undefined;
    }
  }

  hasDeferredQueries({ language }: SourceFile): boolean {
    return this.shelf(language).hasDeferredQueries;
  }

  isModel(type: number): boolean {
    return this.ofProjectType(type, 'types')?.role.isModel === true;
  }

  byConvention(convention: 'names' | 'madeBy', name: string, file: SourceFile): Handle[] {
    const { entries } = this.shelf(file.language);
    return entries.filter(({ role }) => role[convention]?.test(name)).map((entry) => handleOf(entry, 'medium'));
  }

  isOneOf(value: External, qualifiedNames: readonly string[], file: SourceFile): boolean {
    return qualifiedNames.some((qualified) => this.means(value, qualified, file));
  }

  isAnnotation({ name }: Annotation, qualifiedNames: readonly string[], file: SourceFile): boolean {
    const value = this.resolver.names.lookUp(file, name);
    return value.kind === 'external' && this.isOneOf(value, qualifiedNames, file);
  }

  private ofExternal(value: External, file: SourceFile): Handle | undefined {
    const listed = this.listed(value.isInstance ? 'types' : 'values', value, file);
    if (listed) return handleOf(listed, 'high', modelAmong(value.args));
    const named =
      value.isInstance &&
      !this.resolver.conventionsOf(file).frameworkTypes.test(value.name) &&
      mayBeApplications(value, file)
        ? this.byTypeName(lastSegment(value.name), file)
        : undefined;
    return named && handleOf(named, 'medium', modelAmong(value.args));
  }

  private ofProjectType(type: number, listing: 'types' | 'values'): Handle | undefined {
    const key = listing === 'types' ? type : -1 - type;
    const { program } = this.resolver;
    const { path } = program.summary(program.fileOfType(type));
    return (
      this.inquiry.answer(path, this.typeHandles, key, null, () => this.findRole(type, listing) ?? null) ?? undefined
    );
  }

  private findRole(type: number, listing: 'types' | 'values'): Handle | undefined {
    const { program, types, names } = this.resolver;
    const entry = program.type(type);
    const lineage = types.lineage(type);
    const ownTypes = lineage.flatMap((ancestor) => (ancestor.kind === 'instance' ? [program.type(ancestor.type)] : []));
    // A repository names its model in its base type. An active record is its own.
    const model = (args: readonly Value[], role: Role): number | undefined => {
      const isRecord = listing === 'values' || role.isModel === true;
      return isRecord ? type : modelAmong(args);
    };

    for (const ancestor of lineage) {
      if (ancestor.kind === 'handle') return { ...ancestor, model: type };
      if (ancestor.kind !== 'external') continue;
      const found = ownTypes.reduce<Entry | undefined>(
        (known, { file }) => known ?? this.listed(listing, ancestor, file),
        undefined,
      );
      if (found) return handleOf(found, 'high', model(ancestor.args, found.role));
    }
    const inheritedArguments = lineage.slice(1).flatMap((ancestor) => ('args' in ancestor ? ancestor.args : []));
    const { entries } = this.shelf(entry.file.language);
    if (listing === 'values') {
      const found = entries.find(({ role }) => role.recognizesClass?.(entry, this.resolver));
      return found && handleOf(found, 'high', type);
    }
    for (const { name } of entry.declaration.annotations ?? []) {
      const annotation = names.lookUp(entry.file, name);
      const found = annotation.kind === 'external' ? this.listed('annotations', annotation, entry.file) : undefined;
      if (found) return handleOf(found, 'high', model(inheritedArguments, found.role));
    }
    const recognized = entries.find(({ role }) => role.recognizes?.(entry, this.resolver));
    if (recognized) return handleOf(recognized, 'high', model(inheritedArguments, recognized.role));

    // With no code behind it in the project, or a base that is out of sight, the name is all there is.
    const isOpen =
      entry.declaration.kind === 'interface' &&
      types.subtypes(type).every((id) => program.type(id).declaration.kind === 'interface');
    const { frameworkTypes } = this.resolver.conventionsOf(entry.file);
    const outsideNames = lineage.flatMap((base) =>
      base.kind === 'external' && !frameworkTypes.test(base.name) ? [lastSegment(base.name)] : [],
    );
    const named = [...(isOpen ? [entry.declaration.name] : []), ...outsideNames]
      .map((name) => this.byTypeName(name, entry.file))
      .find(Boolean);
    return named && handleOf(named, 'medium', model(inheritedArguments, named.role));
  }

  private byTypeName(name: string, file: SourceFile): Entry | undefined {
    return this.shelf(file.language).entries.find(({ role }) => role.typeNames?.test(name));
  }

  private listed(listing: Listing, value: External, file: SourceFile): Entry | undefined {
    const byName = this.shelf(file.language)[listing];
    return byName.get(lastSegment(value.name))?.find(({ qualified }) => this.means(value, qualified, file));
  }

  private means({ name, isExact }: External, qualified: string, file: SourceFile): boolean {
    if (name === qualified) return true;
    if (isExact || !qualified.endsWith(`.${name}`)) return false;
    const home = qualified.slice(0, -name.length - 1);
    const imports = [...file.imports, ...(this.resolver.program.globalImports.get(file.language) ?? [])];
    const wildcards = imports.filter((entry) => entry.name === '*');
    if (wildcards.some(({ module }) => module === home)) return true;
    // Imports can come from a project file. A name of several words is then telling enough, and `Session` is not.
    return file.dialect.modules.unit === 'namespace' && (/[a-z][A-Z]/.test(name) || imports.length === 0);
  }

  private shelf(language: LanguageName): Shelf {
    return getOrCreate(this.shelves, language, () => {
      const stacks = this.resolver.catalog.stacks.filter(({ languages }) => languages.includes(language));
      const entries = stacks.flatMap((stack) => Object.values(stack.roles).map((role) => ({ stack, role })));
      const hasDeferredQueries = entries.some(({ role }) => role.runsWhen);
      const shelf: Shelf = { entries, hasDeferredQueries, types: new Map(), values: new Map(), annotations: new Map() };
      for (const entry of entries) {
        for (const listing of ['types', 'values', 'annotations'] as const) {
          for (const qualified of entry.role[listing] ?? [])
            append(shelf[listing], lastSegment(qualified), { ...entry, qualified });
        }
      }
      return shelf;
    });
  }
}

/** A type from the same organisation's packages, or from one that says it is about storage. */
function mayBeApplications({ name, isExact }: External, file: SourceFile): boolean {
  if (!isExact || !asNamespaces(file.dialect)?.startsWithDomain || !file.namespace) return true;
  const organisation = (qualified: string): string => qualified.split('.', 2).join();
  return (
    organisation(name) === organisation(file.namespace) ||
    /\.(dao|repo|repositor\w+|mappers?|persistence|dal)\./.test(name)
  );
}

function handleOf({ stack, role }: Entry, confidence: Confidence, model?: number): Handle {
  return { kind: 'handle', stack, role, confidence, model };
}
