import { AnalyzeFlowError, causeOf } from '../../common/errors.js';
import { counted } from '../../common/terminal.js';
import type { PassingFacts } from '../../records/packed-flow.js';
import type { FindingDraft } from '../model/finding.js';
import type { NotAnalyzed, RuleDescription } from '../model/report.js';
import type { SourceFile } from '../model/source-file.js';
import { describeRule, RULES } from './index.js';
import type { Rule, RuleContext, RulePasses } from './rule.js';

const NO_FLOW = 'It needs flow facts, which CodeFrame and --no-flow do not write';

export interface FindingSink {
  /** The file that a pass is at, which need not be loaded again. */
  current: SourceFile | undefined;
  add(rule: RuleDescription, draft: FindingDraft): void;
}

/** Starts the rules that are switched on, and takes them through the passes. */
export class RuleRunner {
  readonly warnings: string[] = [];
  private readonly running: { rule: Rule; passes: RulePasses }[] = [];
  private readonly switchedOff: NotAnalyzed['skippedRules'] = [];
  private readonly files = { withFlow: 0, withoutFlow: 0 };

  constructor(
    context: Omit<RuleContext, 'report' | 'inFile'>,
    private readonly findings: FindingSink,
    fast: boolean,
  ) {
    for (const rule of RULES) {
      if (context.settings.rules[rule.id] === 'off')
        this.switchedOff.push({ ruleId: rule.id, reason: 'It is off in the config' });
      else if (fast && rule.slow) this.switchedOff.push({ ruleId: rule.id, reason: '--fast leaves it out' });
      else {
        const passes = rule.start({
          ...context,
          report: (draft) => findings.add(rule, draft),
          inFile: (file, work) => this.tolerating(`The rule ${rule.id}`, file, work),
        });
        this.running.push({ rule, passes });
      }
    }
  }

  asRead(file: SourceFile, passing: PassingFacts): void {
    this.files[file.head.hasFlow ? 'withFlow' : 'withoutFlow']++;
    this.visit(file, (passes) => passes.asRead?.(file, passing));
  }

  withProgram(file: SourceFile): void {
    this.visit(file, (passes) => passes.withProgram?.(file));
  }

  withIo(file: SourceFile): void {
    this.visit(file, (passes) => passes.withIo?.(file));
  }

  finish(): void {
    for (const { rule, passes } of this.running) if (this.couldRun(rule)) passes.finish?.();
  }

  descriptions(): RuleDescription[] {
    return this.running.filter(({ rule }) => this.couldRun(rule)).map(({ rule }) => describeRule(rule));
  }

  skipped(): NotAnalyzed['skippedRules'] {
    const { withFlow, withoutFlow } = this.files;
    const reason = withFlow === 0 ? NO_FLOW : `${NO_FLOW}, so it skipped ${counted(withoutFlow, 'file')}`;
    const lackingFlow = withoutFlow === 0 ? [] : this.running.filter(({ rule }) => !rule.worksWithoutFlow);
    return [...this.switchedOff, ...lackingFlow.map(({ rule }) => ({ ruleId: rule.id, reason }))];
  }

  /** One odd file must not cost the user every other finding. */
  tolerating(what: string, file: Pick<SourceFile, 'path'>, work: () => void): void {
    try {
      work();
    } catch (error) {
      if (error instanceof AnalyzeFlowError || process.env.DEBUG?.includes('analyze-flow')) throw error;
      this.warnings.push(`${what} failed on ${file.path}: ${causeOf(error)}.`);
    }
  }

  private couldRun(rule: Rule): boolean {
    return rule.worksWithoutFlow === true || this.files.withFlow > 0 || this.files.withoutFlow === 0;
  }

  private visit(file: SourceFile, pass: (passes: RulePasses) => void): void {
    this.findings.current = file;
    for (const { rule, passes } of this.running) {
      if (file.head.template && !rule.readsTemplates) continue;
      if (file.head.hasFlow || rule.worksWithoutFlow) this.tolerating(`The rule ${rule.id}`, file, () => pass(passes));
    }
    this.findings.current = undefined;
  }
}
