// Imports and exports, of ES modules and of CommonJS.
import type { FlowImport, Operand } from '../../../records/flow.js';
import { stepOf } from '../../../records/operands.js';
import type { FlowBuilder, Meaning } from '../../flow/builder.js';
import type { SyntaxNode } from '../../syntax/node.js';
import { loadedModule, unquoted, unwrapped } from './headers.js';

const COMMONJS_EXPORT = /^(?:module\.exports|(?:module\.)?exports\.([\w$]+))$/;

function namesOf(specifier: SyntaxNode): { name: string; local: string } {
  const name = specifier.field('name');
  return { name: unquoted(name), local: unquoted(specifier.field('alias') ?? name) };
}

function importsIn(clause: SyntaxNode, module: string): FlowImport[] {
  if (clause.type === 'identifier') return [{ module, name: 'default', local: clause.text }];
  if (clause.type === 'namespace_import') return [{ module, local: clause.firstChild?.text }];
  return clause.childrenOfType('import_specifier').map((specifier) => ({ module, ...namesOf(specifier) }));
}

/** What a declarator imports with `require`. Nothing if it does more than give names to a module or its members. */
export function requiredBy(declarator: SyntaxNode): FlowImport[] | undefined {
  const target = declarator.field('name');
  let value = unwrapped(declarator.field('value'));
  if (value?.type === 'as_expression') value = unwrapped(value.firstChild);
  const name = value?.type === 'member_expression' ? value.field('property')?.text : undefined;
  const module = loadedModule(name === undefined ? value : value?.field('object'), 'require');
  if (module === undefined) return undefined;
  if (target?.type === 'identifier') return [{ module, name, local: target.text }];
  if (target?.type !== 'object_pattern' || name !== undefined) return undefined;

  const imports: FlowImport[] = [];
  for (const property of target.children) {
    const key = property.field('key') ?? property;
    const local = property.field('value') ?? property;
    const isName = local.type === 'identifier' || local.type === 'shorthand_property_identifier_pattern';
    if (!isName || key.type === 'computed_property_name') return undefined;
    imports.push({ module, name: unquoted(key), local: local.text });
  }
  return imports;
}

/** Notes an assignment to `module.exports` or to one of its members as an export. */
export function noteCommonJsExport(flow: FlowBuilder, target: SyntaxNode, assigned: Operand): void {
  const match = COMMONJS_EXPORT.exec(target.text);
  if (!match) return;
  // In `module.exports = exports = x`, the export is `x`.
  const step = flow.steps[stepOf(assigned)];
  flow.exports.push({ name: match[1] ?? 'default', value: step?.op === 'assign' ? (step.args[0] ?? null) : assigned });
}

const importStatement: Meaning = (node, flow) => {
  const required = node.child('import_require_clause');
  const module = unquoted((required ?? node).field('source'));
  const imports = node.child('import_clause')?.children.flatMap((clause) => importsIn(clause, module)) ?? [];
  flow.imports.push(...(imports.length > 0 ? imports : [{ module, local: required?.firstChild?.text }]));
};

const exportStatement: Meaning = (node, flow) => {
  const source = node.field('source');
  const clause = node.child('export_clause');
  const specifiers = clause?.childrenOfType('export_specifier').map(namesOf) ?? [];
  if (source) {
    const alias = node.child('namespace_export')?.allChildren.at(-1);
    const taken = clause ? specifiers : [alias ? { local: unquoted(alias) } : { name: '*' }];
    for (const names of taken) flow.imports.push({ module: unquoted(source), ...names, exported: true });
  } else if (node.child('default') ?? node.child('=')) {
    const value = flow.value(node.field('declaration') ?? node.field('value') ?? node.firstChild);
    flow.exports.push({ name: 'default', value });
  } else {
    for (const { name, local } of specifiers) flow.exports.push({ name: local, value: flow.read(name) });
    flow.run(node.field('declaration'));
  }
};

export const moduleMeanings: Record<string, Meaning> = {
  import_statement: importStatement,
  export_statement: exportStatement,
  // `import A = B.C` gives a second name to a part of a namespace.
  import_alias: (node, flow) => flow.run(node.children[1]),
};
