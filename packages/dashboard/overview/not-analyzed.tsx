import type { JSX } from 'preact';
import type { Report } from '../../analyze-flow/model/report.js';
import { CappedList } from '../components/capped-list.js';
import { Card, Nothing } from '../components/card.js';
import { Place, Prose } from '../components/text.js';
import { asWords, counted, number } from '../model/format.js';

interface Gap {
  title: string;
  /** Where it is not the number of items. */
  count?: number;
  items: { file?: string; text: string }[];
}

export function NotAnalyzedCard({ report }: { report: Report }): JSX.Element {
  const gaps = gapsOf(report).filter(({ items }) => items.length > 0);
  return (
    <Card title="Not analysed" icon="warning" class="not-analyzed">
      {gaps.length === 0 && <Nothing>No file failed, and every rule ran.</Nothing>}
      {gaps.map(({ title, items, count = items.length }, position) => (
        <details key={title} open={position === 0}>
          <summary class="row">
            <span class="label">{title}</span>
            <strong>{number(count)}</strong>
          </summary>
          <CappedList class="gaps" items={items} first={4}>
            {({ file, text }) => (
              <>
                {file !== undefined && <Place file={file} />}
                <Prose text={text} />
              </>
            )}
          </CappedList>
        </details>
      ))}
    </Card>
  );
}

function gapsOf({ notAnalyzed, summary: { suppressedCount } }: Report): Gap[] {
  const { warnings, failedFiles, filesWithSyntaxErrors, skippedRules } = notAnalyzed;
  const referenceOnly = Object.entries(notAnalyzed.referenceOnlyFiles).filter(([, files]) => files > 0);
  return [
    { title: 'Files that failed', items: failedFiles.map(({ file, reason }) => ({ file, text: reason })) },
    { title: 'Warnings', items: warnings.map((text) => ({ text })) },
    {
      title: 'Files with syntax errors, read in part',
      items: filesWithSyntaxErrors.map(({ file, lines }) => ({
        file,
        text: `${lines.length === 1 ? 'Line' : 'Lines'} ${lines.join(', ')}`,
      })),
    },
    { title: 'Skipped rules', items: skippedRules.map(({ ruleId, reason }) => ({ text: `\`${ruleId}\` ${reason}` })) },
    {
      title: 'Files read for references only',
      count: referenceOnly.reduce((sum, [, files]) => sum + files, 0),
      items: referenceOnly.map(([reason, files]) => ({ text: `${asWords(reason)}: ${counted(files, 'file')}` })),
    },
    {
      title: 'Suppressed findings',
      count: suppressedCount,
      items: suppressedCount > 0 ? [{ text: 'Silenced by `analyze-flow-ignore` comments.' }] : [],
    },
  ];
}
