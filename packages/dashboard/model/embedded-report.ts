// Reads what `dashboardHtml` embeds: the report's head, and its long lists in blocks with their bulk packed apart.
import type {
  CostedEntryPoint,
  CostNode,
  EntryCost,
  Finding,
  Recommendation,
  Report,
  ReportHead,
  SimilarBody,
} from '../../analyze-flow/model/report.js';
import { ReportIndex, type ListedEntryPoint } from '../../analyze-flow/report/report-index.js';
import { ReportSearch } from '../../analyze-flow/report/search.js';

/** Small enough that preparing one slice never delays a key press. */
const SEARCH_SLICE = 500;

/** Its `cost.unfollowed` is empty until it passes through `withTree`. */
export interface RouteRow extends ListedEntryPoint {
  unfollowedCount: number;
}

export class EmbeddedReport {
  /** Its findings have no code until they pass through `withCode`. Its entry points are in `index`. */
  readonly report: Report;
  readonly index: ReportIndex<RouteRow>;
  readonly search: ReportSearch<RouteRow>;
  private readonly findings = new PackedList<
    Finding,
    { recommendation: Recommendation; similarBodies?: SimilarBody[] }
  >('findings', 'code');
  private readonly routes = new PackedList<RouteRow, { calls: CostNode[]; unfollowed: EntryCost['unfollowed'] }>(
    'routes',
    'trees',
  );

  constructor() {
    const [head] = elementsOf('head').map(take) as ReportHead[];
    if (!head) throw new Error('This page holds no report.');
    this.report = { ...head, findings: this.findings.items };
    this.index = new ReportIndex(this.findings.items, this.routes.items);
    this.search = new ReportSearch(this.index, head.rules);
  }

  readonly withCode = async (finding: Finding): Promise<Finding> => {
    const { recommendation, similarBodies } = await this.findings.bulkOf(finding);
    return { ...finding, recommendation, evidence: { ...finding.evidence, similarBodies } };
  };

  readonly withTree = async (route: RouteRow): Promise<CostedEntryPoint> => {
    const { calls, unfollowed } = await this.routes.bulkOf(route);
    return { ...route, calls, cost: { ...route.cost, unfollowed } };
  };

  /** Spares the first key press the work of preparing every finding's text. */
  prepareSearch(start = 0): void {
    const slice = this.report.findings.slice(start, start + SEARCH_SLICE);
    if (slice.length === 0) return;
    setTimeout(() => {
      this.search.prepare(slice);
      this.prepareSearch(start + SEARCH_SLICE);
    });
  }
}

class PackedList<Item, Bulk> {
  readonly items: Item[];
  private readonly blocks: { items: Item[]; packed: Element | undefined; bulk?: Promise<Bulk[]> }[];

  constructor(itemsPart: string, bulkPart: string) {
    const packed = elementsOf(bulkPart);
    this.blocks = elementsOf(itemsPart).map((element, position) => ({
      items: take(element) as Item[],
      packed: packed[position],
    }));
    this.items = this.blocks.flatMap(({ items }) => items);
  }

  async bulkOf(item: Item): Promise<Bulk> {
    const block = this.blocks.find(({ items }) => items.includes(item));
    const bulk = block?.packed && (await (block.bulk ??= unpack<Bulk>(block.packed)))[block.items.indexOf(item)];
    if (!bulk) throw new Error('A block of this page is missing.');
    return bulk;
  }
}

function elementsOf(part: string): Element[] {
  return [...document.querySelectorAll(`script[data-report="${part}"]`)];
}

/** The element is removed, so that its text is not kept twice. */
function take(element: Element): unknown {
  element.remove();
  return JSON.parse(element.textContent);
}

function unpack<Bulk>(element: Element): Promise<Bulk[]> {
  const bytes = Uint8Array.from(atob(element.textContent), (character) => character.charCodeAt(0));
  const json = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
  return new Response(json).json() as Promise<Bulk[]>;
}
