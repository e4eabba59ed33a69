// Writes docs/rules.md from the rules' own explanations. With `--check` it only fails if the two differ.
import { readFileSync, writeFileSync } from 'node:fs';
import { ensureBuilt, inRoot } from './project.js';

ensureBuilt();
const { RULES } = await import('../dist/analyze-flow/rules/index.js');

const { CATALOG } = await import('../dist/analyze-flow/catalog/index.js');

const LANGUAGES = {
  java: 'Java',
  typescript: 'JavaScript, TypeScript',
  python: 'Python',
  csharp: 'C#',
  php: 'PHP',
  go: 'Go',
};
const namesOf = (items) => [...new Set(items.map(({ name }) => name))].join(', ');

const libraryRow = ([language, title]) => {
  const known = (backend) =>
    namesOf(CATALOG.stacks.filter((stack) => stack.backend === backend && stack.languages.includes(language)));
  return `| ${title} | ${known('database')} | ${known('remote')} | ${namesOf(CATALOG.orms.filter((orm) => orm.language === language))} |`;
};

const row = ({ id, category, severity, slow, worksWithoutFlow }) =>
  `| [\`${id}\`](#${id}) | ${category} | ${severity} | ${slow ? 'no' : 'yes'} | ${worksWithoutFlow ? 'yes' : 'no'} |`;

const section = ({ id, title, explanation }) => `## ${id}

${title}.

- **Reports:** ${explanation.reports}
- **Why:** ${explanation.why}
- **Fix:** ${explanation.fix}
- **Stays quiet:** ${explanation.staysQuiet}
`;

const page = `# Rules

\`analyze-flow rules <id>\` and the dashboard show the same explanations. \`npm run rule-docs\` writes this page from them.
[Configuration](configuration.md) has the thresholds, and how to change a severity or silence a finding.

| Rule | Category | Severity | Runs with \`--fast\` | Runs without \`flow\` facts |
| --- | --- | --- | --- | --- |
${RULES.map(row).join('\n')}

${RULES.map(section).join('\n')}
## What counts as I/O

The calls of these libraries, and those that your [own patterns](configuration.md) name.

| Language | Database | Remote | Lazy relations |
| --- | --- | --- | --- |
${Object.entries(LANGUAGES).map(libraryRow).join('\n')}
`;

const file = inRoot('docs/rules.md');
if (!process.argv.includes('--check')) writeFileSync(file, page);
else if (readFileSync(file, 'utf8') !== page) {
  console.error("docs/rules.md differs from the rules' explanations. Run: npm run rule-docs");
  process.exitCode = 1;
}
