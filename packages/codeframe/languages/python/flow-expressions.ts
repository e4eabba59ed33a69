import type { Operand } from '../../../records/flow.js';
import { choose, type Branch } from '../../flow/branches.js';
import type { FlowBuilder, Meaning } from '../../flow/builder.js';
import {
  apply,
  binary,
  call,
  collection,
  fixedValue,
  index,
  member,
  nameRead,
  nullValue,
  numberValue,
  operator,
  sharedMeaning,
  suspension,
  template,
  type Entry,
} from '../../flow/expressions.js';
import { comprehension, type Clause } from '../../flow/loops.js';
import type { SyntaxNode } from '../../syntax/node.js';
import { bind } from './flow-bindings.js';
import { piecesOf, plainText, STARRED } from './headers.js';

/** A key that is computed is an entry of its own, before its value. */
function entriesOf(node: SyntaxNode): Entry[] {
  return node.children.flatMap((child): Entry[] => {
    if (STARRED.has(child.type)) return [{ label: '...', value: child.firstChild }];
    if (child.type === 'keyword_argument') return [{ label: child.field('name')?.text, value: child.field('value') }];
    if (child.type !== 'pair') return [child];
    const label = plainText(child.field('key'));
    return label === undefined ? child.children : [{ label, value: child.field('value') }];
  });
}

const callExpression: Meaning = (node, flow) => {
  const callee = node.field('function');
  const list = node.field('arguments');
  const args = list?.type === 'generator_expression' ? [list] : list && entriesOf(list);
  if (callee?.type === 'identifier' && callee.text === 'super') {
    flow.runAll(list?.children ?? []);
    return 'super';
  }
  return callee?.type === 'attribute'
    ? call(flow, node, { on: flow.value(callee.field('object')), name: callee.field('attribute') ?? '', args })
    : apply(flow, node, { callee: flow.value(callee), args });
};

/** A bound that is left out is null, so that `a[:n]` and `a[n:]` differ. */
function boundsOf(flow: FlowBuilder, slice: SyntaxNode): Operand[] {
  const bounds: Operand[] = [null];
  for (const part of slice.allChildren) {
    if (part.isNamed) bounds[bounds.length - 1] = flow.value(part);
    else bounds.push(null);
  }
  return bounds;
}

const subscript: Meaning = (node, flow) => {
  const subject = flow.value(node.field('value'));
  const keys = node.fields('subscript');
  if (keys.length > 1) return index(flow, node, subject, collection(flow, node, 'list', keys));
  return keys[0]?.type === 'slice'
    ? operator(flow, node, 'slice', [subject, ...boundsOf(flow, keys[0])])
    : index(flow, node, subject, flow.value(keys[0]));
};

/** `a < b < c` is `a < b && b < c`. */
const comparison: Meaning = (node, flow) => {
  const tests: Operand[] = [];
  let left: Operand = null;
  let name: string | undefined;
  for (const part of node.allChildren) {
    if (!part.isNamed) name = part.type === 'is' ? '==' : part.type;
    else {
      const right = flow.value(part);
      if (name) tests.push(operator(flow, node, name, [left, right]));
      left = right;
    }
  }
  return tests.length > 1 ? operator(flow, node, '&&', tests) : tests[0];
};

const conditional: Meaning = (node, flow) => {
  const branches: Branch[] = [];
  let rest: SyntaxNode | undefined = node;
  while (rest?.type === node.type) {
    const [body, condition, alternative]: (SyntaxNode | undefined)[] = rest.children;
    branches.push({ node: rest, condition, body });
    rest = alternative;
  }
  return choose(flow, node, 'ternary', rest ? [...branches, { node: rest, body: rest }] : branches);
};

const comprehensionOf: Meaning = (node, flow) => {
  const clauses = node.childrenOfType('for_in_clause', 'if_clause').map((clause): Clause => {
    if (clause.type === 'if_clause') return { node: clause, condition: clause.firstChild };
    return {
      node: clause,
      iterable: clause.field('right'),
      bind: (element) => {
        bind(flow, clause.field('left'), element('value'), { kind: 'loop', inBlock: true });
        // The grammar takes the arguments after an unparenthesized generator for more of its source.
        flow.runAll(clause.fields('right').slice(1));
      },
    };
  });
  return comprehension(flow, node, clauses, () => flow.value(node.field('body')));
};

export const expressionMeanings: Record<string, Meaning> = {
  ...sharedMeaning('integer float', numberValue),
  ...sharedMeaning('string concatenated_string', (node, flow) => template(flow, node, piecesOf(node))),
  ...sharedMeaning('list set tuple expression_list pattern_list pair', (node, flow) =>
    collection(flow, node, 'list', entriesOf(node)),
  ),
  ...sharedMeaning(
    'list_comprehension set_comprehension dictionary_comprehension generator_expression',
    comprehensionOf,
  ),
  ...sharedMeaning('binary_operator boolean_operator', binary()),
  identifier: nameRead,
  true: fixedValue(true),
  false: fixedValue(false),
  none: nullValue,
  ellipsis: fixedValue('Ellipsis'),
  dictionary: (node, flow) => collection(flow, node, 'object', entriesOf(node)),
  attribute: (node, flow) => member(flow, node, flow.value(node.field('object')), node.field('attribute')),
  subscript,
  call: callExpression,
  print_statement: (node, flow) => call(flow, node, { name: 'print', args: node.children }),
  comparison_operator: comparison,
  not_operator: (node, flow) => operator(flow, node, '!', [flow.value(node.field('argument'))]),
  unary_operator: (node, flow) =>
    operator(flow, node, node.field('operator')?.type ?? '', [flow.value(node.field('argument'))]),
  conditional_expression: conditional,
  await: suspension('await'),
  yield: suspension('yield'),
};
