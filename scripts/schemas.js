// Writes schemas/ from the TypeScript types. With `--check` it only fails if they have drifted apart.
// The config's schema also takes the defaults and the rule ids from dist/, so build first.
import { readFileSync, writeFileSync } from 'node:fs';
import { createGenerator } from 'ts-json-schema-generator';
import { configSchema } from './config-schema.js';
import { inRoot } from './project.js';

// Records and reports may gain keys within a version, so their schemas stay open.
const SCHEMAS = [
  { name: 'record', type: 'StreamRecord', source: 'records/types.ts', additionalProperties: true },
  { name: 'report', type: 'Report', source: 'analyze-flow/model/report.ts', additionalProperties: true },
  { name: 'config', type: 'Settings', source: 'analyze-flow/model/settings.ts', adapt: configSchema },
];

for (const { name, type, source, additionalProperties = false, adapt = (schema) => schema } of SCHEMAS) {
  const options = { path: inRoot('packages', source), skipTypeCheck: true, additionalProperties };
  const text = `${JSON.stringify(await adapt(createGenerator(options).createSchema(type)), null, 2)}\n`;
  const file = inRoot('schemas', `${name}.schema.json`);
  if (!process.argv.includes('--check')) writeFileSync(file, text);
  else if (readFileSync(file, 'utf8') !== text) {
    console.error(`schemas/${name}.schema.json differs from the type ${type}. Run: npm run schemas`);
    process.exitCode = 1;
  }
}
