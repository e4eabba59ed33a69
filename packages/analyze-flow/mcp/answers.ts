// Answers go into a model's context, so every list in them is bounded, and says what it leaves out.
import type { Scan } from '../live/live-report.js';
import { countText } from '../model/count.js';
import type { CostedEntryPoint, CostNode, Finding } from '../model/report.js';
import type { Explanation, Repetition } from '../report/explanation.js';
import { growthOf } from '../report/report-index.js';
import { gapsOf } from '../report/wording.js';

const TOP = 5;
const LONGEST_LIST = 20;
const LONGEST_MESSAGE = 400;
const MOST_NODES = 80;

export function overview(scan: Scan): object {
  const { report, index } = scan;
  const { projectPath, generatedAt, summary, findings } = report;
  const topRoutes = index.entryPoints.slice(0, TOP).map((entry) => routeInBrief(entry, scan));
  const topFindings = findings.slice(0, TOP).map(findingInBrief);
  return { projectPath, generatedAt, summary, topRoutes, topFindings, notAnalyzed: gapsOf(report) };
}

export function findingInBrief(finding: Finding): object {
  const { id, fingerprint, ruleId, severity, confidence, isNew, message, locations, latencyEstimate } = finding;
  return {
    ...{ id, fingerprint, ruleId, severity, confidence, isNew },
    message: message.length > LONGEST_MESSAGE ? `${message.slice(0, LONGEST_MESSAGE)}…` : message,
    location: locations[0],
    estimatedSavingMs: latencyEstimate.savingMs,
  };
}

export function routeInBrief(entry: CostedEntryPoint, { index }: Scan): object {
  const { id, kind, label, handler, cost } = entry;
  return withShortLists({
    ...{ id, kind, label, handler },
    cost: cost.text,
    growth: growthOf(cost),
    variables: Object.fromEntries(
      cost.variables.map(({ letter, meaning, most }) => [
        letter,
        most === undefined ? meaning : `${meaning}, at most ${most}`,
      ]),
    ),
    unfollowedCalls: cost.unfollowed.length,
    findings: index
      .findingsOf(entry)
      .map(({ id, severity, isNew, recommendation: { fix } }) => ({ id, severity, isNew, fix })),
  });
}

export function routeInFull(entry: CostedEntryPoint, { index }: Scan): object {
  const findings = index.findingsOf(entry).map((finding) => {
    const { fix, summary, improvedCode } = finding.recommendation;
    return { ...findingInBrief(finding), recommendation: { fix, summary, improvedCode } };
  });
  const { children = [], omittedChildren } = pruned({ children: entry.calls }, costliestNodes(entry.calls));
  return { ...withShortLists({ ...entry, findings, calls: [] }), calls: children, omittedCalls: omittedChildren };
}

/** What grows comes first, and then what is nearest the handler. */
function costliestNodes(roots: readonly CostNode[]): ReadonlySet<CostNode> {
  const nodes = [...roots];
  for (const { children = [] } of nodes) nodes.push(...children);
  return new Set(nodes.sort((a, b) => b.degree - a.degree).slice(0, MOST_NODES));
}

type Branches = Pick<CostNode, 'children' | 'omittedChildren'>;

function pruned({ children = [], omittedChildren = 0 }: Branches, kept: ReadonlySet<CostNode>): Branches {
  const shown = children.filter((child) => kept.has(child));
  return {
    children: shown.length > 0 ? shown.map((child) => ({ ...child, ...pruned(child, kept) })) : undefined,
    omittedChildren: omittedChildren + children.length - shown.length || undefined,
  };
}

export function explanationInBrief({ loops, calls, findings, ...rest }: Explanation): object {
  const inWords = ({ loop, place, count }: Repetition): object => ({
    ...{ loop, place },
    times: countText(count),
    reasons: count.reasons,
  });
  return withShortLists({
    ...rest,
    loops: loops.map(inWords),
    calls: calls.map((call) => ({
      ...call,
      roundTrips: call.roundTrips.map((trip) => ({ ...trip, repetitions: trip.repetitions.map(inWords) })),
    })),
    findings: findings.map(findingInBrief),
  });
}

/** The findings of one scan that the other lacks. */
export function lacking({ report }: Scan, other: Scan): object {
  const findings = report.findings.filter(({ fingerprint }) => !other.index.finding(fingerprint));
  return { total: findings.length, findings: findings.slice(0, LONGEST_LIST).map(findingInBrief) };
}

/** The routes of both scans whose cost is no longer the same. */
export function changedCosts(before: Scan, after: Scan): object {
  const routes = after.index.entryPoints.flatMap(({ id, label, cost }) => {
    const earlier = before.index.entryPoint(id)?.cost.text ?? cost.text;
    return earlier === cost.text ? [] : [{ id, label, before: earlier, after: cost.text }];
  });
  return { total: routes.length, routes: routes.slice(0, LONGEST_LIST) };
}

/** A finding can have a thousand places. Each long list ends in a count of what it leaves out. */
export function withShortLists(answer: object): object {
  const shorten = (_: string, value: unknown): unknown =>
    Array.isArray(value) && value.length > LONGEST_LIST
      ? [...(value as unknown[]).slice(0, LONGEST_LIST), `… and ${value.length - LONGEST_LIST} more`]
      : value;
  return JSON.parse(JSON.stringify(answer, shorten)) as object;
}
