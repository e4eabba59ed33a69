import path from 'node:path';
import { analyzeFolder } from '../support/rule-suite.js';
import { LIBRARIES } from './driver/libraries.js';
import { casesOf, measure } from './driver/measure.js';
import { once } from './driver/once.js';

const isLoopFinding = ({ ruleId, evidence }) =>
  ruleId === 'lazy-load-in-loop' || (ruleId === 'redundant-io-call' && evidence.trigger === 'loop');

/** A case's template has its name. */
const isPartOf = (place, file) => place === file || place.includes(`templates/${path.parse(file).name}.`);
const liesIn = (finding, file) => finding.locations.some((location) => isPartOf(location.file, file));
const liesInRunner = (finding) => /\brunner\.\w+$/i.test(finding.locations[0].file);

async function loopFindingsOf(library) {
  const { findings, notAnalyzed } = await analyzeFolder(library.folder);
  const loopFindings = findings.filter((finding) => isLoopFinding(finding) && !liesInRunner(finding));
  // A flat case must not pass because it was not read, or because its finding was put in a shared file.
  expect(notAnalyzed).toMatchObject({ failedFiles: [], filesWithSyntaxErrors: [], warnings: [] });
  const cases = casesOf(library);
  expect(loopFindings.filter((finding) => !cases.some(({ file }) => liesIn(finding, file)))).toEqual([]);
  return loopFindings;
}

function expectAgreement({ small, large }, findings) {
  const counts = `${small.statements} statements on the small database and ${large.statements} on the large one`;
  const grows = large.statements > small.statements;
  if (small.statements === 0) throw new Error(`The case must reach the database. It makes ${counts}.`);
  if (grows && findings.length === 0) throw new Error(`Missed: the case makes ${counts}, and has no loop finding.`);
  if (!grows && findings.length > 0) {
    const messages = findings.map(({ ruleId, message }) => `${ruleId}: ${message}`);
    throw new Error([`False alarm: the case makes ${counts}, but has a loop finding.`, ...messages].join('\n'));
  }
}

for (const library of LIBRARIES) {
  const measured = once(() => measure(library));
  const reported = once(() => loopFindingsOf(library));

  test.concurrent.each(casesOf(library))(`${library.name} $name`, async ({ name, file }) => {
    const findings = (await reported()).filter((finding) => liesIn(finding, file));
    const outcomes = await measured();
    expectAgreement(outcomes[name], findings);
  });
}
