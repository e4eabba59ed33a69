import type { JSX } from 'preact';
import type { Report } from '../../analyze-flow/model/report.js';
import { EmptyState } from '../components/card.js';
import { counted } from '../model/format.js';

export function NoFindings({ report: { summary, rules } }: { report: Report }): JSX.Element {
  if (summary.filesScanned === 0 || rules.length === 0) {
    return (
      <EmptyState icon="warning" title="Nothing was analysed">
        <p>
          {summary.filesScanned === 0
            ? 'No source file was read. Check the path, and what the ignore files and the config leave out.'
            : 'No rule ran. The overview says why each was skipped.'}
        </p>
      </EmptyState>
    );
  }
  return (
    <EmptyState icon="check" title="No findings">
      <p>
        {counted(rules.length, 'rule')} found nothing to report in {counted(summary.filesScanned, 'file')}. To keep it
        so, run <code>analyze-flow --fail-on high</code> in CI.
      </p>
    </EmptyState>
  );
}
