// Fails if the imports between source files, those of types included, form a cycle.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import typescript from 'typescript';
import { filesIn, inRoot, root } from './project.js';

const sources = filesIn('packages').filter((file) => /\.tsx?$/.test(file));
const byModule = new Map(sources.map((file) => [file.replace(/\.tsx?$/, '.js'), file]));

/** A scope gives values, a value holds a stack, and a stack's rules take a scope. Such contracts cannot be put in order. */
const isBetweenContracts = (file, other, { importClause }) =>
  importClause?.phaseModifier === typescript.SyntaxKind.TypeKeyword &&
  [file, other].every((name) => path.dirname(name) === inRoot('packages/analyze-flow/model'));

function importsOf(file) {
  const { statements } = typescript.createSourceFile(file, readFileSync(file, 'utf8'), typescript.ScriptTarget.Latest);
  return statements.flatMap((statement) => {
    const other = byModule.get(path.resolve(file, '..', statement.moduleSpecifier?.text ?? ''));
    return other && !isBetweenContracts(file, other, statement) ? other : [];
  });
}

const visited = new Set();
function visit(file, trail) {
  if (trail.includes(file)) {
    const cycle = [...trail.slice(trail.indexOf(file)), file].map((name) => path.relative(root, name));
    console.error(`Import cycle: ${cycle.join(' → ')}`);
    process.exitCode = 1;
  } else if (!visited.has(file)) {
    visited.add(file);
    for (const other of importsOf(file)) visit(other, [...trail, file]);
  }
}
for (const file of sources) visit(file, []);
