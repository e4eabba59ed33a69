// The summary that a person reads after a run.
import { counted, printable, withCommas, type Colors } from '../../common/terminal.js';
import { SEVERITIES, type CallPath, type Finding, type ReportHead } from '../model/report.js';
import { capitalized } from '../model/wording.js';
import type { ReportSource } from './json.js';
import { costliestRoutes } from './route-table.js';
import { linkerFor, paintSeverity, withPlace, wrap, type Linker, type Screen } from './screen-text.js';
import { duration, estimateText } from './wording.js';

const FINDINGS_SHOWN = 5;
const PLACES_SHOWN = 3;
const INDENT = '    ';
const LABEL_WIDTH = 7;

export function terminalSummary(report: ReportSource, screen: Screen): string[] {
  const { findingsCount, newFindingsCount = findingsCount } = report.summary;
  const lines = [...costliestRoutes(report, screen), ...overview(report, screen)];
  const link = linkerFor(report.projectPath, screen);
  let shown = 0;
  for (const finding of report.findings) {
    if (shown === Math.min(FINDINGS_SHOWN, newFindingsCount)) break;
    if (finding.isNew === false) continue;
    lines.push('', ...findingLines(finding, link, screen));
    shown++;
  }
  if (newFindingsCount > shown) {
    const noun = report.summary.newFindingsCount === undefined ? 'more finding' : 'more new finding';
    lines.push('', `… and ${counted(newFindingsCount - shown, noun)}.`);
  }
  return lines;
}

function overview({ summary, notAnalyzed }: ReportHead, { colors, width }: Screen): string[] {
  const { findingsCount, findingsBySeverity, newFindingsCount, suppressedCount } = summary;
  const scanned = `in ${counted(summary.filesScanned, 'file')} (${counted(summary.methodsScanned, 'method')})`;
  const severities = SEVERITIES.filter((severity) => findingsBySeverity[severity] > 0).map((severity) =>
    paintSeverity(severity, colors, `${withCommas(findingsBySeverity[severity])} ${severity.toLowerCase()}`),
  );
  const lines = [
    findingsCount === 0
      ? `${colors.bold(colors.green('No findings'))} ${scanned}.`
      : `${colors.bold(counted(findingsCount, 'finding'))} ${scanned}: ${severities.join(', ')}`,
  ];
  const byRule = Object.entries(summary.findingsByRule).sort(([, a], [, b]) => b - a);
  for (const [ruleId, count] of byRule) lines.push(colors.dim(`${withCommas(count).padStart(7)}  ${ruleId}`));

  const notes: string[] = [];
  if (summary.estimatedSavingMs > 0) {
    const [now, fixed] = [duration(summary.estimatedCurrentLatencyMs), duration(summary.estimatedOptimizedLatencyMs)];
    notes.push(`Estimated time in the reported calls: ${now} now, ${fixed} after the fixes.`);
  }
  const unreported = Object.entries(notAnalyzed.referenceOnlyFiles).map(([role, count]) =>
    counted(count, `${role} file`),
  );
  if (unreported.length > 0) notes.push(`Read for references only: ${unreported.join(', ')}.`);
  if (suppressedCount > 0) notes.push(`Comments silence ${counted(suppressedCount, 'more finding')}.`);
  lines.push(...notes.flatMap((note) => wrap(note, width)));
  if (newFindingsCount !== undefined) {
    lines.push(
      colors.bold(`${newFindingsCount ? counted(newFindingsCount, 'new finding') : 'Nothing new'} since the baseline.`),
    );
  }
  return lines;
}

function findingLines(finding: Finding, link: Linker, screen: Screen): string[] {
  const { colors, width } = screen;
  const { evidence, locations, confidence, reasons = [] } = finding;
  const { paths = [], entryPoints = [], omittedEntryPoints = 0, notes = [] } = evidence;
  const labelled = (label: string, lines: string[]): string[] =>
    lines.map((line, index) => colors.dim((index === 0 ? label : '').padEnd(LABEL_WIDTH)) + line);
  const sentence = (text: string): string[] => (text ? wrap(text, width - INDENT.length - LABEL_WIDTH) : []);

  const [first, ...others] = locations.map(({ file, startLine }) => link(file, startLine));
  const about = [finding.id, finding.ruleId, ...(confidence === 'high' ? [] : [`${confidence} confidence`])].join(
    ' · ',
  );
  const details = [
    first ?? '',
    ...wrap(finding.message, width - INDENT.length),
    ...labelled('Path', paths[0] ? pathLines(paths[0], link, colors) : []),
    ...labelled(
      'Why',
      reasons.flatMap(({ claim, file, line }) =>
        withPlace(sentence(capitalized(claim)), link(file, line), width - INDENT.length - LABEL_WIDTH),
      ),
    ),
    ...labelled('Also', firstPlaces(others)),
    ...labelled(
      'From',
      sentence(
        firstPlaces(
          entryPoints.map(({ label }) => label),
          omittedEntryPoints,
        ).join(', '),
      ),
    ),
    ...labelled('Note', notes.flatMap(sentence)),
    ...labelled('Fix', sentence(finding.recommendation.summary)),
    ...labelled('Gain', sentence(estimateText(finding))),
  ];
  return [
    `${colors.bold(`${paintSeverity(finding.severity, colors)} ${printable(finding.title)}`)}  ${colors.dim(about)}`,
    ...details.map((line) => INDENT + line),
  ];
}

/** The first hop is at the finding's own place, which stands above it already. */
function pathLines({ hops, backend, stack, access, omittedHops }: CallPath, link: Linker, colors: Colors): string[] {
  const lines = hops.map(({ call, file, line }, index) =>
    index === 0 ? printable(call) : `→ ${printable(call)}  ${link(file, line)}`,
  );
  const omitted = omittedHops ? `, ${counted(omittedHops, 'call')} not shown` : '';
  return [...lines, `→ ${backend} ${access} ${colors.dim(`(${printable(stack)}${omitted})`)}`];
}

function firstPlaces(places: string[], omitted = 0): string[] {
  if (places.length + omitted <= PLACES_SHOWN + 1) return places;
  return [...places.slice(0, PLACES_SHOWN), `and ${places.length + omitted - PLACES_SHOWN} more`];
}
