import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Category, Finding, Report } from '../../analyze-flow/model/report.js';
import type { Group } from '../../analyze-flow/report/analytics.js';
import { SeverityBar } from '../components/bars.js';
import { CappedList } from '../components/capped-list.js';
import { Card, Nothing } from '../components/card.js';
import { FolderList } from '../components/folder-list.js';
import { Place } from '../components/text.js';
import { mostCommon } from '../model/count-values.js';
import { folderTree } from '../model/folder-tree.js';
import { asWords, counted, number } from '../model/format.js';
import { linkTo } from '../model/address.js';
import type { ReportProps } from '../model/view-props.js';

export function RulesCard({ analytics }: ReportProps): JSX.Element {
  return (
    <Card title="Findings by rule" icon="list">
      <RuleRows groups={analytics.byRule} />
    </Card>
  );
}

export function UnusedCodeCard({ report, analytics }: ReportProps): JSX.Element {
  const groups = inCategory('Unused Code', report, analytics.byRule);
  const files = useMemo(() => mostCommon(report.findings, fileIfUnused), [report]);
  const all = <a href={linkTo({ category: ['Unused Code'] })}>See all</a>;
  return (
    <Card title="Unused code" icon="unused" aside={groups.length > 0 && all}>
      {groups.length === 0 ? (
        <Nothing>No unused code was reported.</Nothing>
      ) : (
        <>
          <RuleRows groups={groups} />
          <h3>Files with the most</h3>
          {files.map(([file, count]) => (
            <a key={file} class="row" href={linkTo({ category: ['Unused Code'], text: file })}>
              <span class="label">
                <Place file={file} short />
              </span>
              <strong>{number(count)}</strong>
            </a>
          ))}
        </>
      )}
    </Card>
  );
}

export function FolderCard({ report, analytics }: ReportProps): JSX.Element {
  const folders = useMemo(() => folderTree(report.findings), [report]);
  const structure = inCategory('Structure', report, analytics.byRule);
  return (
    <Card title="Folder structure" icon="folder" aside={counted(analytics.byFolder.length, 'folder')}>
      <FolderList
        folders={folders}
        row={({ path, count, bySeverity }, name) => (
          <a class="row" href={linkTo({ folder: [path] })}>
            {name}
            <SeverityBar counts={bySeverity} of={folders[0]?.count ?? count} />
            <strong>{number(count)}</strong>
          </a>
        )}
      />
      {structure.length > 0 && <h3>Layers and tests</h3>}
      <RuleRows groups={structure} />
    </Card>
  );
}

function RuleRows({ groups }: { groups: Group[] }): JSX.Element {
  const most = Math.max(...groups.map(({ count }) => count));
  return (
    <CappedList class="rows" items={groups} first={10}>
      {({ key, count, bySeverity }) => (
        <a class="row" href={linkTo({ rule: [key] })}>
          <span class="label" title={key}>
            {asWords(key)}
          </span>
          <SeverityBar counts={bySeverity} of={most} />
          <strong>{number(count)}</strong>
        </a>
      )}
    </CappedList>
  );
}

function inCategory(category: Category, { rules }: Report, byRule: Group[]): Group[] {
  return byRule.filter(({ key }) => rules.find(({ id }) => id === key)?.category === category);
}

function fileIfUnused({ category, locations: [first] }: Finding): string[] {
  return category === 'Unused Code' && first ? [first.file] : [];
}
