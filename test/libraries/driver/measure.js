import { createHash } from 'node:crypto';
import path from 'node:path';
import glob from 'fast-glob';
import { run } from './commands.js';
import { DUMP_QUERY, seedStatements, SIZES } from './database.js';

/** Each file in a library's `cases` folder is one case, except for the one named `shared`. */
export function casesOf({ folder }) {
  const files = glob.sync('**/cases/*.*', { cwd: folder, ignore: ['site-packages', 'target', '**/cases/shared.*'] });
  return files.sort().map((file) => ({ name: path.parse(file).name, file }));
}

const digestOf = (rows) => createHash('sha256').update(rows.toSorted().join('\n')).digest('hex');

async function runTrials({ name, folder, needs, prepare, command, env }, trials) {
  try {
    await prepare?.(folder);
    return JSON.parse(await run(command, { cwd: folder, env, input: JSON.stringify(trials) }));
  } catch (error) {
    throw new Error(`The ${name} program did not run. It needs ${needs}.\n${error.message}`, { cause: error });
  }
}

/**
 * Runs every case on a new database of each size.
 * Resolves to `{ [case]: { [size]: { statements, result, digest } } }`, where the digest is of the rows afterwards.
 */
export async function measure(library) {
  const trials = casesOf(library).flatMap(({ name }) =>
    Object.keys(SIZES).map((size) => ({ name, size, seed: seedStatements(SIZES[size]), dump: DUMP_QUERY })),
  );
  const answers = await runTrials(library, trials);
  const outcomes = {};
  for (const [index, { name, size }] of trials.entries()) {
    const { statements, result, rows } = answers[index];
    outcomes[name] = { ...outcomes[name], [size]: { statements, result, digest: digestOf(rows) } };
  }
  return outcomes;
}
