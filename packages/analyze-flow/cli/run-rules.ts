import type { RuleDescription } from '../model/report.js';
import { explanationParts, ruleNamed } from '../report/rule-help.js';
import { paintSeverity, wrap, type Screen } from '../report/screen-text.js';
import { RULES } from '../rules/index.js';
import { print, screenOf } from './screen.js';

export function runRules(ruleId: string | undefined): number {
  const screen = screenOf(process.stdout);
  print(process.stdout, ruleId === undefined ? listing(screen) : explanation(ruleNamed(RULES, ruleId), screen));
  return 0;
}

function listing({ colors }: Screen): string[] {
  const idWidth = Math.max(...RULES.map(({ id }) => id.length));
  const row = ({ id, severity, title }: RuleDescription): string =>
    `  ${id.padEnd(idWidth)}  ${paintSeverity(severity, colors, severity.padEnd(6))}  ${title}`;
  const sections = [...new Set(RULES.map(({ category }) => category))].flatMap((category) => [
    colors.bold(category),
    ...RULES.filter((rule) => rule.category === category).map(row),
    '',
  ]);
  return [...sections, 'To read about one: analyze-flow rules <rule-id>'];
}

function explanation(rule: RuleDescription, { colors, width }: Screen): string[] {
  const parts = [
    ...explanationParts(rule),
    { heading: 'To silence it', text: `Put \`analyze-flow-ignore ${rule.id}\` in a comment on the line or above it.` },
  ];
  return [
    `${colors.bold(rule.id)}: ${rule.title} (${rule.category}, ${paintSeverity(rule.severity, colors)})`,
    ...parts.flatMap(({ heading, text }) => [
      '',
      colors.bold(heading),
      ...wrap(text, width - 2).map((line) => `  ${line}`),
    ]),
  ];
}
