import type { ComponentChildren, JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { ReportIndex } from '../../analyze-flow/report/report-index.js';
import { FolderList } from '../components/folder-list.js';
import { Icon } from '../components/icon.js';
import { countValues } from '../model/count-values.js';
import { FACETS, toggled, type Facet, type Filter } from '../model/filter.js';
import { folderTree } from '../model/folder-tree.js';
import { asWords, nameOf, number } from '../model/format.js';
import { linkTo } from '../model/address.js';
import type { FindingMatches } from '../model/matches.js';

const LISTED: Facet[] = ['baseline', 'severity', 'category', 'rule', 'language'];

interface FacetsProps {
  index: ReportIndex;
  matches: FindingMatches;
  filter: Filter;
}

export function Facets({ index, matches, filter }: FacetsProps): JSX.Element {
  const [isUnfolded, setUnfolded] = useState(false);
  // Options come from the whole report, so that they keep their places while the counts change.
  const options = useMemo(
    () =>
      LISTED.map((facet) => ({
        facet,
        values: [...countValues(index.findings, (finding) => FACETS[facet](finding, index)).keys()],
      })),
    [index],
  );
  return (
    <aside class="facets" aria-label="Filters">
      <button class="button facets-toggle" aria-expanded={isUnfolded} onClick={() => setUnfolded(!isUnfolded)}>
        <Icon name="filter" /> Filters
      </button>
      {options.map(({ facet, values }) => {
        if (values.length === 0) return null;
        const counts = matches.counts(facet);
        return (
          <fieldset key={facet}>
            <legend>{asWords(facet)}</legend>
            {values.map((value) => (
              <Option key={value} filter={filter} facet={facet} value={value} count={counts.get(value) ?? 0}>
                <span class="label">{facet === 'rule' ? asWords(value) : nameOf(value)}</span>
              </Option>
            ))}
          </fieldset>
        );
      })}
      <fieldset>
        <legend>Folder</legend>
        <FolderList
          folders={folderTree(matches.ignoring('folder'))}
          chosen={filter.folder}
          row={({ path, count }, name) => (
            <Option filter={filter} facet="folder" value={path} count={count}>
              {name}
            </Option>
          )}
        />
      </fieldset>
    </aside>
  );
}

interface OptionProps {
  filter: Filter;
  facet: Facet;
  value: string;
  count: number;
  children: ComponentChildren;
}

function Option({ filter, facet, value, count, children }: OptionProps): JSX.Element {
  const choose = (): void => location.assign(linkTo(toggled({ ...filter, finding: [] }, facet, value)));
  return (
    <label class={count > 0 ? 'row' : 'row muted'}>
      <input type="checkbox" checked={filter[facet]?.includes(value) ?? false} onChange={choose} />
      {children}
      <span class="muted">{number(count)}</span>
    </label>
  );
}
