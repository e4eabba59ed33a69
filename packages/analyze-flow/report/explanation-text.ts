// An explanation as a person reads it in a terminal.
import { counted, printable } from '../../common/terminal.js';
import { countText } from '../model/count.js';
import type { Place, Reason } from '../model/report.js';
import { capitalized } from '../model/wording.js';
import type { Explanation, Repetition, RoundTrip } from './explanation.js';
import { linkerFor, paintSeverity, withPlace, wrap, type Screen } from './screen-text.js';

export function explanationLines(explanation: Explanation, screen: Screen): string[] {
  const { colors, width } = screen;
  const { projectPath, file, line, method, loops, calls, findings, notes } = explanation;
  const link = (place: Place): string => linkerFor(projectPath, screen)(place.file, place.line);
  const say = (depth: number, text: string, place?: Place, suffix = ''): string[] => {
    const indent = '  '.repeat(depth);
    const lines = wrap(text, width - indent.length);
    const placed = place ? withPlace(lines, link(place) + colors.dim(suffix), width - indent.length) : lines;
    return placed.map((part, index) => (index < lines.length ? indent : `${indent}  `) + part);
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
