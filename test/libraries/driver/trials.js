// What the runners on Node share.
import { json } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';

let statements = 0;

export function countStatement() {
  statements += 1;
}

/** `execute` runs a statement, and `select` resolves to a query's rows. A case is its file's only export. */
export async function answerTrials({ execute, select }) {
  const answers = [];
  for (const { name, seed, dump } of await json(process.stdin)) {
    const [runCase] = Object.values(await import(pathToFileURL(`cases/${name}`).href));
    for (const statement of seed) await execute(statement);
    statements = 0;
    const result = await runCase();
    answers.push({ statements, result, rows: (await select(dump)).map(({ line }) => line) });
  }
  console.log(JSON.stringify(answers));
}
