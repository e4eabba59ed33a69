// Finds the type behind a name in a language of namespaces.
import { asNamespaces } from '../model/modules.js';
import { nearest } from '../model/nearest.js';
import { typesSeenFrom, type Program } from '../model/program.js';
import type { SourceFile } from '../model/source-file.js';
import { external, type Value } from '../model/values.js';

export function namespacedType(program: Program, file: SourceFile, name: string): Value {
  const pathOf = (type: number): string => program.summary(program.fileOfType(type)).path;
  const among = (types: number[]): Value | undefined => {
    const type = nearest(typesSeenFrom(file, types, program), file.path, pathOf);
    return type === undefined ? undefined : { kind: 'class', type };
  };
  const called = (qualified: string): Value | undefined => among(program.typesCalled(file.language, qualified));
  if (name.startsWith('.')) return called(name.slice(1)) ?? external(name.slice(1), true);

  const [head = ''] = name.split('.', 1);
  const global = program.globalImports.get(file.language);
  const imports = global ? [...file.imports, ...global] : file.imports;
  const imported = imports.find(({ local }) => local === head);
  if (imported) {
    const qualified = [imported.module, imported.name].filter(Boolean).join('.') + name.slice(head.length);
    return called(qualified) ?? external(qualified, true);
  }

  const wildcards = imports.filter((entry) => entry.name === '*').map(({ module }) => module);
  for (const namespace of [...namespacesInView(file), ...wildcards, '']) {
    const found = called(namespace ? `${namespace}.${name}` : name);
    if (found) return found;
  }
  // What brings a name into view may be out of sight: a project file's usings, or a base class's nested type.
  const namesakes =
    asNamespaces(file.dialect)?.hasHiddenImports === true || wildcards.length === 0
      ? typesSeenFrom(file, program.typesNamed(file.language, name), program)
      : [];
  return (
    (namesakes.length === 1 ? among(namesakes) : undefined) ??
    external(name, name.includes('.') && !/^[A-Z]\w*\.\w+$/.test(name))
  );
}

function namespacesInView({ dialect, namespace, types }: SourceFile): string[] {
  const own = [...new Set([namespace, ...types.flatMap((type) => type.namespace ?? [])])];
  if (!asNamespaces(dialect)?.seesOuterNamespaces) return own;
  return own.flatMap((name) =>
    name.split('.').map((_, dropped, parts) => parts.slice(0, parts.length - dropped).join('.')),
  );
}
