// Entry points and their costs, as a person reads them in a terminal.
import { counted, printable, withCommas } from '../../common/terminal.js';
import type { CostedEntryPoint, Finding, Summary } from '../model/report.js';
import type { ReportSource } from './json.js';
import { linkerFor, paintSeverity, withPlace, wrap, type Linker, type Screen } from './screen-text.js';

const ROUTES_IN_SUMMARY = 5;
const DETAILS_IN_SUMMARY = 2;
const WIDEST_LABEL = 48;
const INDENT = '    ';

/** `--routes`: all of them, the costliest first. */
export function* routeTable(report: ReportSource, screen: Screen): Generator<string> {
  const { entryPoints = [], summary } = report;
  yield screen.colors.bold(headline(summary));
  if (summary.entryPoints?.count) yield '';
  const rows = new Rows(report, screen, entryPoints);
  for (const entry of entryPoints) yield* rows.of(entry, Infinity);
}

/** The start of the summary. With a baseline, only the entry points that meet a new finding. */
export function costliestRoutes(report: ReportSource, screen: Screen): string[] {
  const { entryPoints = [], summary } = report;
  if (!summary.entryPoints?.count) return [];
  const counting = new Set<string>();
  for (const { fingerprint, isNew, evidence } of report.findings)
    if (evidence.loop && evidence.entryPoints && isNew !== false) counting.add(fingerprint);
  const shown: CostedEntryPoint[] = [];
  for (const entry of entryPoints) {
    const isWanted = summary.newFindingsCount === undefined || entry.findings.some((met) => counting.has(met));
    if (entry.cost.degree && isWanted && shown.push(entry) === ROUTES_IN_SUMMARY) break;
  }
  const rows = new Rows(report, screen, shown);
  const others = summary.entryPoints.count - shown.length;
  return [
    ...wrap(headline(summary), screen.width).map(screen.colors.bold),
    ...shown.flatMap((entry) => ['', ...rows.of(entry, DETAILS_IN_SUMMARY)]),
    ...(shown.length > 0 && others > 0
      ? ['', screen.colors.dim(`--routes lists the other ${withCommas(others)}.`)]
      : []),
    '',
  ];
}

function headline({
  entryPoints: { count, growing, unknown } = { count: 0, growing: 0, unknown: 0 },
}: Summary): string {
  if (count === 0) return 'No entry point was found.';
  const all = counted(count, 'entry point');
  const growth =
    growing === 0
      ? `Of ${all}, none is seen to make more round trips as its data grows.`
      : `${withCommas(growing)} of ${all} ${growing === 1 ? 'makes more round trips as its' : 'make more round trips as their'} data grows.`;
  return unknown === 0 ? growth : `${growth} The cost of ${withCommas(unknown)} is unknown.`;
}

type Fix = Pick<Finding, 'id' | 'severity' | 'locations' | 'isNew'> & { summary: string };

class Rows {
  private readonly fixes = new Map<string, Fix>();
  private readonly link: Linker;
  private labelWidth = 0;

  constructor(
    report: ReportSource,
    private readonly screen: Screen,
    entryPoints: Iterable<CostedEntryPoint>,
  ) {
    this.link = linkerFor(report.projectPath, screen);
    for (const entry of entryPoints)
      this.labelWidth = Math.max(this.labelWidth, Math.min(WIDEST_LABEL, labelOf(entry).length));
    for (const { fingerprint, id, severity, locations, isNew, evidence, recommendation } of report.findings)
      if (evidence.loop && evidence.entryPoints)
        this.fixes.set(fingerprint, { id, severity, locations, isNew, summary: recommendation.summary });
  }

  /** One row, with up to `most` of its cost's lines, of its letters, of its fixes and of the calls that were not followed. */
  of(entry: CostedEntryPoint, most: number): string[] {
    const { colors, width } = this.screen;
    const { text, degree, variables, unfollowed } = entry.cost;
    const label = labelOf(entry);
    const paint = degree ? colors.bold : degree === null ? colors.yellow : colors.dim;
    const margin = ' '.repeat(this.labelWidth + 2);
    const lines = wrap(text, width - margin.length);
    const [first = '', ...rest] = [...lines.slice(0, most), ...(lines.length > most ? ['…'] : [])].map(paint);
    const fixes = entry.findings.flatMap((fingerprint) => this.fixes.get(fingerprint) ?? []);
    return [
      ...(label.length > this.labelWidth ? [label, margin + first] : [label.padEnd(margin.length) + first]),
      ...rest.map((line) => margin + line),
      ...this.firstOf(variables, most, 'letter', ({ letter, meaning, file, line }) =>
        this.detail(`${letter} =`, meaning, this.link(file, line)),
      ),
      ...this.firstOf(
        fixes.toSorted((a, b) => Number(b.isNew ?? 0) - Number(a.isNew ?? 0)),
        most,
        'finding',
        ({ id, severity, summary, locations: [at] }) =>
          this.detail(
            'Fix',
            summary,
            `${at ? this.link(at.file, at.startLine) : ''}  ${paintSeverity(severity, colors)} ${colors.dim(id)}`,
          ),
      ),
      ...this.firstOf(unfollowed, most, 'such call', ({ call, file, line }) =>
        this.detail('?', `\`${call}\` could not be followed`, this.link(file, line)),
      ),
    ];
  }

  private firstOf<T>(items: readonly T[], most: number, noun: string, lines: (item: T) => string[]): string[] {
    const more = items.length > most ? [`${INDENT}… and ${counted(items.length - most, `more ${noun}`)}`] : [];
    return [...items.slice(0, most).flatMap(lines), ...more.map(this.screen.colors.dim)];
  }

  private detail(mark: string, text: string, place: string): string[] {
    const { colors, width } = this.screen;
    const margin = INDENT + ' '.repeat(Math.max(mark.length, 'Fix'.length) + 1);
    return withPlace(wrap(text, width - margin.length), place, width - margin.length).map((line, index) =>
      index === 0 ? INDENT + colors.dim(mark.padEnd(margin.length - INDENT.length)) + line : margin + line,
    );
  }
}

function labelOf({ kind, method, path, label }: CostedEntryPoint): string {
  return printable(path === undefined ? `${kind.padEnd(7)} ${label}` : `${(method ?? '').padEnd(7)} ${path}`);
}
