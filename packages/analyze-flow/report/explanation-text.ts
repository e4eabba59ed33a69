// An explanation as a person reads it in a terminal.
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { counted, printable } from '../../common/terminal.js';
import { countText } from '../model/count.js';
import type { Place, Reason } from '../model/report.js';
import { capitalized } from '../model/wording.js';
import type { Explanation, Repetition, RoundTrip } from './explanation.js';
import { fromHere, paintSeverity, wrap, type Screen } from './terminal.js';

export function explanationLines(explanation: Explanation, { colors, width }: Screen): string[] {
  const { projectPath, file, line, method, loops, calls, findings, notes } = explanation;
  const link = (place: Place): string => colors.cyan(`${fromHere(path.join(projectPath, place.file))}:${place.line}`);
  /** A sentence at a depth, with a place after it or, if that does not fit, below it. */
  const say = (depth: number, text: string, place?: Place, suffix = ''): string[] => {
    const indent = '  '.repeat(depth);
    const lines = wrap(text, width - indent.length).map((part) => indent + part);
    if (!place) return lines;
    const tail = link(place) + colors.dim(suffix);
    const fits = (lines.at(-1)?.length ?? 0) + stripVTControlCharacters(tail).length + 2 <= width;
    return fits ? [...lines.slice(0, -1), `${lines.at(-1) ?? ''}  ${tail}`] : [...lines, `${indent}  ${tail}`];
  };
  const because = (depth: number, reasons: readonly Reason[]): string[] =>
    reasons.flatMap((reason) => say(depth, `- ${reason.claim}`, reason, ` (${reason.basis})`));
  const repeated = (depth: number, { loop, place, count }: Repetition): string[] => [
    ...say(depth, `${capitalized(loop)}: ${countText(count)}`, place),
    ...because(depth + 1, count.reasons),
  ];
  const roundTrip = ({ what, at: hop, repetitions, reasons, isNever }: RoundTrip): string[] => [
    ...say(1, `${isNever ? 'Does not make' : 'Makes'} ${what}${hop ? `, in \`${hop.call}\`` : ''}`, hop),
    ...because(2, reasons),
    ...(isNever || repetitions.length > 0
      ? repetitions.flatMap((each) => repeated(2, each))
      : say(2, 'Once: no loop is known around it')),
  ];

  const sections = [
    [colors.bold(link({ file, line }) + (method ? printable(`, in ${method}`) : ''))],
    ...loops.map((loop) => repeated(0, loop)),
    ...calls.map(({ call, targets, roundTrips, omittedRoundTrips }) => [
      colors.bold(printable(call)),
      ...targets.flatMap(({ text, place }, index) => say(1, index === 0 ? `Resolves to ${text}` : text, place)),
      ...(roundTrips.length > 0 ? roundTrips.flatMap(roundTrip) : say(1, 'No known I/O')),
      ...(omittedRoundTrips > 0 ? say(1, `… and at least ${counted(omittedRoundTrips, 'more round trip')}`) : []),
    ]),
    ...findings.map(({ severity, ruleId, message, locations: [first] }) => [
      `${colors.bold(paintSeverity(severity, colors))} ${ruleId}  ${first ? link({ file: first.file, line: first.startLine }) : ''}`,
      ...say(1, message),
    ]),
    ...notes.map((note) => say(0, note)),
  ];
  return sections.flatMap((lines, index) => (index === 0 ? lines : ['', ...lines]));
}
