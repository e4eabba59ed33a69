import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const packageImport = (name) => `^(\\.\\./)+${name}/`;

/** Imports run one way: a layer may not import what matches its forbidden patterns. */
const layer = (files, message, forbidden, ignores = []) => ({
  files: [files],
  ignores,
  rules: { 'no-restricted-imports': ['error', { patterns: forbidden.map((regex) => ({ regex, message })) }] },
});

const NO_SYNTAX = 'Analysis knows no syntax: it sees extraction only as a stream of lines.';
const SYNTAX = ['tree-sitter', '/codeframe/(?!extract\\.js$|cli/options\\.js$)', packageImport('dashboard')];

/** The folders of packages/analyze-flow, from the lowest up. */
const ANALYSIS_LAYERS =
  'model program stream dataflow resolve entries cost requests fixes rules config report live mcp server cli'.split(
    ' ',
  );
const PLUG_INS = ['catalog', 'languages'];
const LANGUAGE_NAMES = 'java|javascript|typescript|python|csharp|php|go';
const PLUG_IN_NAMES =
  'django|flask|fastapi|sqlalchemy|hibernate|laravel|eloquent|symfony|doctrine|prisma|sequelize|typeorm|nestjs|gorm';

const analysisLayer = (name, message, forbidden) =>
  layer(`packages/analyze-flow/${name}/**`, `${message} ${NO_SYNTAX}`, [
    ...SYNTAX,
    ...forbidden.map((folder) => `^(\\.\\./)+${folder}/`),
  ]);

export default defineConfig(
  { ignores: ['dist', 'coverage', 'examples', 'test/fixtures', 'test/libraries/*/{site-packages,target}'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error', 'prefer-const': 'error' } },
  { files: ['test/**'], languageOptions: { globals: globals.jest } },
  { files: ['test/libraries/**/*.ts'], extends: [typescript.configs.recommended] },
  // Callbacks that these files hand to the browser run in the page.
  { files: ['test/dashboard/**', 'scripts/bench-dashboard.js'], languageOptions: { globals: globals.browser } },
  {
    files: ['packages/**/*.{ts,tsx}'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      'max-lines': ['error', { max: 400 }],
    },
  },
  layer('packages/common/**', 'common depends on no other package.', [
    packageImport('(records|codeframe|analyze-flow|dashboard)'),
  ]),
  layer('packages/records/**', 'records is shared by both stages and depends on neither.', [
    packageImport('(codeframe|analyze-flow|dashboard)'),
  ]),
  layer('packages/codeframe/**', 'Extraction knows nothing of analysis, and reaches a language only by its table.', [
    packageImport('(analyze-flow|dashboard)'),
    '/languages/[^/]+/',
  ]),
  layer('packages/analyze-flow/**', NO_SYNTAX, SYNTAX),
  ...ANALYSIS_LAYERS.map((name, index) =>
    analysisLayer(name, 'A layer imports only from those before it, and never from a plug-in.', [
      ...ANALYSIS_LAYERS.slice(index + 1),
      ...PLUG_INS,
    ]),
  ),
  ...PLUG_INS.map((name) =>
    analysisLayer(name, 'A plug-in imports only the model.', [
      ...ANALYSIS_LAYERS.slice(1),
      ...PLUG_INS.filter((other) => other !== name),
    ]),
  ),
  {
    files: ANALYSIS_LAYERS.map((name) => `packages/analyze-flow/${name}/**`),
    rules: {
      'no-restricted-syntax': [
        'error',
        ...[
          `Literal[value=/^(${LANGUAGE_NAMES})$/]`,
          `Literal[raw=/${PLUG_IN_NAMES}/i]`,
          `Identifier[name=/${PLUG_IN_NAMES}/i]`,
        ].map((selector) => ({
          selector,
          message: 'Only a plug-in names a language or a framework. Add to its contract in model/.',
        })),
      ],
    },
  },
  layer('packages/dashboard/**', "The dashboard knows only the report's types, its index and its analytics.", [
    '^node:',
    packageImport('(records|codeframe)'),
    '/common/(?!collections\\.js$)',
    '/analyze-flow/(?!(model/report|report/(analytics|as-words|report-index|search))\\.js$)',
  ]),
);
