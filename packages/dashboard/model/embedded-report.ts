// Reads what `dashboardHtml` embeds: the report's head, and its findings in blocks with their code packed apart.
import type { Finding, Recommendation, Report, ReportHead, SimilarBody } from '../../analyze-flow/model/report.js';

interface FindingCode {
  recommendation: Recommendation;
  similarBodies?: SimilarBody[];
}

interface Block {
  findings: Finding[];
  packedCode: Element | undefined;
  code?: Promise<FindingCode[]>;
}

export class EmbeddedReport {
  /** Its findings have no code until they pass through `withCode`. */
  readonly report: Report;
  private readonly blocks: Block[];

  constructor() {
    const [head] = elementsOf('head').map(take) as ReportHead[];
    if (!head) throw new Error('This page holds no report.');
    const packed = elementsOf('code');
    this.blocks = elementsOf('findings').map((element, position) => ({
      findings: take(element) as Finding[],
      packedCode: packed[position],
    }));
    this.report = { ...head, findings: this.blocks.flatMap(({ findings }) => findings) };
  }

  async withCode(finding: Finding): Promise<Finding> {
    const block = this.blocks.find(({ findings }) => findings.includes(finding));
    if (!block?.packedCode) throw new Error(`This page holds no code for ${finding.id}.`);
    const code = (await (block.code ??= unpack(block.packedCode)))[block.findings.indexOf(finding)];
    if (!code) throw new Error(`This page holds no code for ${finding.id}.`);
    const { recommendation, similarBodies } = code;
    return { ...finding, recommendation, evidence: { ...finding.evidence, similarBodies } };
  }
}

function elementsOf(part: 'head' | 'findings' | 'code'): Element[] {
  return [...document.querySelectorAll(`script[data-report="${part}"]`)];
}

/** The element is removed, so that its text is not kept twice. */
function take(element: Element): unknown {
  element.remove();
  return JSON.parse(element.textContent);
}

function unpack(element: Element): Promise<FindingCode[]> {
  const bytes = Uint8Array.from(atob(element.textContent), (character) => character.charCodeAt(0));
  const json = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
  return new Response(json).json() as Promise<FindingCode[]>;
}
