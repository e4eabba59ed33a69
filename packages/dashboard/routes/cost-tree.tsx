import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { CostNode, EntryCost } from '../../analyze-flow/model/report.js';
import { Icon } from '../components/icon.js';
import { Place, Prose } from '../components/text.js';
import { CodeLine } from '../findings/code-panel.js';
import { withFlatRuns } from '../model/cost-tree.js';
import type { EmbeddedReport } from '../model/embedded-report.js';
import { counted, nameOf } from '../model/format.js';
import { shortFormula } from '../model/formula.js';
import { Fix } from './fix.js';
import { Formula } from './formula.js';

interface Tree {
  cost: EntryCost;
  /** Where each finding shows its fix. */
  fixes: ReadonlyMap<string, CostNode>;
  embedded: EmbeddedReport;
}

interface BranchesProps {
  nodes: CostNode[];
  omitted?: number;
  tree: Tree;
  /** They go on from an only child, and are not set in: a long chain of calls would leave no room. */
  continuesChain?: boolean;
}

export function CostTree({ nodes, omitted = 0, tree, continuesChain }: BranchesProps): JSX.Element {
  return (
    <ul class={continuesChain ? 'branches chain' : 'branches'}>
      {withFlatRuns(nodes).map((part) =>
        Array.isArray(part) ? (
          <FlatRun nodes={part} tree={tree} />
        ) : (
          <Node node={part} tree={tree} isOnlyChild={nodes.length + omitted === 1} />
        ),
      )}
      {omitted > 0 && <li class="omitted muted">{counted(omitted, 'more call')}, left out here but counted above</li>}
    </ul>
  );
}

function FlatRun({ nodes, tree }: { nodes: CostNode[]; tree: Tree }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  return (
    <li class="node flat-run">
      <button class="node-row" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <span class="node-marker">
          <Icon name="chevron" />
        </span>
        <span class="label">
          {counted(nodes.length, 'call')} that do not grow: {nodes.map(({ label }) => label).join(', ')}
        </span>
      </button>
      {isOpen && <CostTree nodes={nodes} tree={tree} />}
    </li>
  );
}

function Node({ node, tree, isOnlyChild }: { node: CostNode; tree: Tree; isOnlyChild: boolean }): JSX.Element {
  const { kind, label, code, times, formula, degree, io, file, line, children = [], omittedChildren = 0 } = node;
  const { cost, fixes, embedded } = tree;
  const branches = children.length + omittedChildren;
  // What does not grow starts closed, unless there is nothing else to see.
  const [isOpen, setOpen] = useState(degree > 0 || isOnlyChild || (kind === 'function' && cost.degree === 0));
  return (
    <li class={`node node-${kind}`} data-growth={degree > 0 ? 'growing' : 'flat'}>
      <div class="node-row">
        {branches > 0 ? (
          <button class="node-marker" aria-label={label} aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
            <Icon name={kind === 'loop' && isOpen ? 'loop' : 'chevron'} />
          </button>
        ) : (
          <span class="node-marker">
            <Icon name={io?.backend ?? (kind === 'loop' ? 'loop' : 'code')} />
          </span>
        )}
        <div class="node-what">
          <span class="node-label">{kind === 'loop' ? <Prose text={label} /> : <code>{label}</code>}</span>
          {times !== undefined && (
            <span class="times">
              × <Formula text={times} of={cost} />
            </span>
          )}
          {io && (
            <span class="node-io">
              {nameOf(io.backend)} {io.access} · {io.stack}
            </span>
          )}
          <span class="node-end">
            <Place file={file} line={line} short />
            <span class="node-formula" title={`The round trips that it adds to one run: ${formula}`}>
              <Formula text={shortFormula(formula)} of={cost} />
            </span>
          </span>
        </div>
        {code !== undefined && kind !== 'function' && <CodeLine code={code} file={file} />}
      </div>
      {embedded.index
        .findingsOf(node)
        .filter(({ fingerprint }) => fixes.get(fingerprint) === node)
        .map((finding) => (
          <Fix key={finding.id} finding={finding} embedded={embedded} />
        ))}
      {isOpen && branches > 0 && (
        <CostTree
          nodes={children}
          omitted={omittedChildren}
          tree={tree}
          continuesChain={isOnlyChild && kind === 'call' && branches === 1}
        />
      )}
    </li>
  );
}
