// Copies the grammars into the build, so that users install none of the large grammar packages.
// docs/languages.md says why each comes from where it does.
import { copyFileSync, mkdirSync } from 'node:fs';
import { inRoot } from './project.js';

const GRAMMARS = {
  java: ['tree-sitter-wasms', 'out/tree-sitter-java.wasm', 'tree-sitter-java'],
  javascript: ['tree-sitter-javascript', 'tree-sitter-javascript.wasm'],
  typescript: ['tree-sitter-typescript', 'tree-sitter-typescript.wasm'],
  tsx: ['tree-sitter-typescript', 'tree-sitter-tsx.wasm'],
  python: ['tree-sitter-python', 'tree-sitter-python.wasm'],
  csharp: ['tree-sitter-c-sharp', 'tree-sitter-c_sharp.wasm'],
  php: ['tree-sitter-php', 'tree-sitter-php.wasm'],
  html: ['tree-sitter-html', 'tree-sitter-html.wasm'],
  go: ['tree-sitter-go', 'tree-sitter-go.wasm'],
};

export function copyGrammars() {
  mkdirSync(inRoot('dist/grammars'), { recursive: true });
  for (const [name, [dependency, file, licensor = dependency]] of Object.entries(GRAMMARS)) {
    copyFileSync(inRoot('node_modules', dependency, file), inRoot('dist/grammars', `${name}.wasm`));
    copyFileSync(inRoot('node_modules', licensor, 'LICENSE'), inRoot('dist/grammars', `${name}.LICENSE`));
  }
}
