// The report's entry points. Like its findings, they wait in the spool, and only what sorts them stays in memory.
import { compareText } from '../../common/collections.js';
import type { KnownEntry } from '../cost/call-graph.js';
import { SEVERITIES, type CostedEntryPoint, type EntryKind, type Summary } from '../model/report.js';
import type { Spool } from '../program/spool.js';
import type { Captions } from '../requests/cost-tree.js';
import type { Requests } from '../requests/requests.js';
import type { MetFinding } from './finding-store.js';

/** Someone waits for a route. Nobody does for a command, however much it costs. */
const KINDS: readonly EntryKind[] = ['route', 'listener', 'job', 'command', 'startup'];

interface Stored {
  ticket: number;
  label: string;
  degree: number | null;
  /** Smaller numbers come first. */
  ranks: number[];
}

export class EntryStore {
  private readonly stored: Stored[] = [];

  constructor(
    private readonly spool: Spool,
    private readonly requests: Requests,
    private readonly captions: Captions,
  ) {}

  /** `findings` are in the report's order. */
  add(entry: KnownEntry, findings: readonly MetFinding[]): void {
    const { point, framework, method, path, handlers, place, unreadHandler } = entry;
    const { cost, calls } = this.requests.describe(entry, this.captions);
    const own = handlers[0] === undefined ? undefined : this.captions.ofFunction(handlers[0]);
    const handler = own ? { file: own.file, line: own.line, method: own.label } : { ...place, method: unreadHandler };
    const fingerprints = findings.map(({ fingerprint }) => fingerprint);
    const whole: CostedEntryPoint = { ...point, framework, method, path, handler, cost, findings: fingerprints, calls };
    const worst = findings.find(({ loops }) => loops.length > 0)?.severity;
    this.stored.push({
      ticket: this.spool.put(JSON.stringify(whole)),
      label: point.label,
      degree: cost.degree,
      ranks: [
        KINDS.indexOf(point.kind),
        Number(!cost.degree),
        worst ? SEVERITIES.indexOf(worst) : SEVERITIES.length,
        -cost.estimatedMs,
        Number(cost.degree === 0),
      ],
    });
  }

  totals(): Summary['entryPoints'] {
    const { stored } = this;
    return {
      count: stored.length,
      growing: stored.filter(({ degree }) => degree).length,
      unknown: stored.filter(({ degree }) => degree === null).length,
    };
  }

  *[Symbol.iterator](): Generator<CostedEntryPoint> {
    const byRanks = (a: Stored, b: Stored): number =>
      a.ranks.map((rank, level) => rank - (b.ranks[level] ?? 0)).find(Boolean) ?? compareText(a.label, b.label);
    for (const { ticket } of this.stored.sort(byRanks)) yield JSON.parse(this.spool.text(ticket)) as CostedEntryPoint;
  }
}
