// The one search of the dashboard, the API and MCP. The dashboard bundles it, so it imports nothing of Node's.
import { getOrCreate } from '../../common/collections.js';
import type { Finding, Location, Place, RuleDescription } from '../model/report.js';
import { asWords } from './as-words.js';
import type { ListedEntryPoint, ReportIndex } from './report-index.js';

const N_PLUS_ONE = 'N+1';

interface Word {
  text: string;
  /** What `Orders.java:26` asks for. */
  place?: Place;
}

/** Every word must occur, in any case. A finding is also found by its routes, and a route by its findings. */
export class ReportSearch<Entry extends ListedEntryPoint = ListedEntryPoint> {
  private readonly findingTexts = new Map<Finding, string>();
  private readonly entryTexts = new Map<Entry, { label: string; all: string }>();
  private readonly ruleNames: Map<string, string>;

  constructor(
    private readonly index: ReportIndex<Entry>,
    rules: readonly RuleDescription[],
  ) {
    this.ruleNames = new Map(rules.map(({ id, title }) => [id, `${asWords(id)}\n${title}`]));
  }

  /** Does ahead of time what the first search would have to. */
  prepare(findings: Iterable<Finding>): void {
    for (const finding of findings) this.textOf(finding);
  }

  findings(text: string): readonly Finding[] {
    const { index } = this;
    return wordsOf(text).reduce(
      (found, word) =>
        found.filter(
          (finding) =>
            this.isInFinding(word, finding) ||
            index.entryPointsOf(finding).some((entry) => this.isInLabel(word, entry)),
        ),
      index.findings,
    );
  }

  /** Those whose label has all the words come first. */
  entryPoints(text: string): readonly Entry[] {
    const words = wordsOf(text);
    const matching = words.reduce((found, word) => found.filter(this.entryTest(word)), this.index.entryPoints);
    const named = new Set(matching.filter((entry) => words.every((word) => this.isInLabel(word, entry))));
    return [...new Set([...named, ...matching])];
  }

  private entryTest(word: Word): (entry: Entry) => boolean {
    // One finding can lie on the way of every route.
    const known = new Map<Finding, boolean>();
    return (entry) =>
      this.textsOf(entry).all.includes(word.text) ||
      isAt(word, () => [entry, entry.handler, ...entry.cost.variables]) ||
      this.index
        .findingsOf(entry)
        .some((finding) => getOrCreate(known, finding, () => this.isInFinding(word, finding)));
  }

  private isInLabel(word: Word, entry: Entry): boolean {
    return this.textsOf(entry).label.includes(word.text);
  }

  private isInFinding(word: Word, finding: Finding): boolean {
    return this.textOf(finding).includes(word.text) || isAt(word, () => placesOf(finding));
  }

  private textsOf(entry: Entry): { label: string; all: string } {
    return getOrCreate(this.entryTexts, entry, () => {
      const { label, kind, framework, file, handler, cost } = entry;
      const parts = [label, kind, framework, file, handler.file, handler.method, cost.degree ? N_PLUS_ONE : ''];
      return { label: label.toLowerCase(), all: joined([...parts, ...cost.variables.map(({ meaning }) => meaning)]) };
    });
  }

  private textOf(finding: Finding): string {
    return getOrCreate(this.findingTexts, finding, () => {
      const { id, ruleId, title, message, locations, evidence, recommendation } = finding;
      const { loop, paths = [], similarBodies = [] } = evidence;
      return joined([
        ...[id, ruleId, this.ruleNames.get(ruleId), title, message, asWords(recommendation.fix)],
        loop && paths.length > 0 ? N_PLUS_ONE : '',
        ...[...locations, ...similarBodies].flatMap(({ file, method }) => [file, method]),
        ...paths.flatMap(({ stack, hops }) => [
          stack,
          ...hops.flatMap(({ file, method, call }) => [file, method, call]),
        ]),
      ]);
    });
  }
}

const joined = (parts: (string | undefined)[]): string => [...new Set(parts)].join('\n').toLowerCase();

function wordsOf(text: string): Word[] {
  return (text.toLowerCase().match(/\S+/g) ?? []).map((word) => {
    // Editors and compilers add a column, and a line that is still being typed is only a colon.
    const [, file, line] = /^(.+?):(\d+)(?::\d*)?$/.exec(word) ?? [];
    return file ? { text: word, place: { file, line: Number(line) } } : { text: word.replace(/(.):$/, '$1') };
  });
}

function isAt({ place: wanted }: Word, places: () => (Place | Location)[]): boolean {
  if (!wanted) return false;
  const { file, line } = wanted;
  return places().some(
    (place) =>
      ('line' in place ? place.line === line : place.startLine <= line && line <= place.endLine) &&
      place.file.toLowerCase().endsWith(file),
  );
}

function placesOf({ locations, evidence: { loop, paths = [], similarBodies = [] } }: Finding): (Place | Location)[] {
  const loopStart = loop ? [{ file: loop.file, line: loop.startLine }] : [];
  return [...locations, ...loopStart, ...similarBodies, ...paths.flatMap(({ hops }) => hops)];
}
