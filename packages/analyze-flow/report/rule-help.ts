import { AnalyzeFlowError } from '../../common/errors.js';
import { suggestion } from '../config/spelling.js';
import type { RuleDescription } from '../model/report.js';

export function ruleNamed<T extends RuleDescription>(rules: readonly T[], ruleId: string): T {
  const rule = rules.find(({ id }) => id === ruleId);
  if (rule) return rule;
  const ids = rules.map(({ id }) => id);
  throw new AnalyzeFlowError('usage', `there is no rule "${ruleId}". ${suggestion(ruleId, ids)}`);
}

export function explanationParts({ explanation }: RuleDescription): { heading: string; text: string }[] {
  return [
    { heading: 'What it reports', text: explanation.reports },
    { heading: 'Why it matters', text: explanation.why },
    { heading: 'How to fix it', text: explanation.fix },
    { heading: 'When it stays quiet', text: explanation.staysQuiet },
  ];
}
