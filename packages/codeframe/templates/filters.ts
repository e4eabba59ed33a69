// A filter is a call with its subject first. The built-in ones that work on lists are said in the flow's own terms.
import { words } from '../../common/collections.js';
import type { Operand } from '../../records/flow.js';
import { numberLiteral } from '../../records/operands.js';
import type { Span } from '../flow/builder.js';
import { operator } from '../flow/expressions.js';
import { forEach } from '../flow/loops.js';
import type { Argument, Expression, TemplateSource } from './source.js';

export interface FilterArgument extends Argument {
  /** Present for an arrow function, whose body is the value. */
  parameters?: readonly string[];
  /** Present where it starts with a text. */
  text?: string;
}

const KEEPS_ELEMENTS = words(
  'list sort dictsort dictsortreversed reverse unique select reject selectattr rejectattr filter shuffle',
);
/** Their first argument names an attribute that they read from each element. Others take it as `attribute=`. */
const NAMES_ATTRIBUTE = words('selectattr rejectattr groupby dictsort dictsortreversed column');
const ELEMENT = 'item';
const MAPS = words('map column');
const DEFAULTS = words('default d default_if_none');

export function filtered(
  source: TemplateSource,
  at: Span,
  name: string,
  subject: Expression,
  args: readonly FilterArgument[],
): Expression {
  const { flow } = source;
  const [first] = args;
  const arrow = args.find(({ parameters }) => parameters);
  const attribute = (args.find(({ label }) => label === 'attribute') ?? (NAMES_ATTRIBUTE.has(name) ? first : undefined))
    ?.text;
  const call = (called: string, entries: readonly Argument[]): Operand => source.gather('call', at, entries, called);

  if (arrow ?? attribute) {
    const { parameters = [ELEMENT], value = () => membersOf(source, at, flow.read(ELEMENT), attribute ?? '') } =
      arrow ?? {};
    return () => {
      const rows = subject();
      let result: Operand = null;
      const loop = forEach(flow, at, rows, (element) => {
        // A fold takes its sum before the element.
        parameters.forEach((parameter, position) =>
          source.bind(parameter, at, position === Number(name === 'reduce') ? element('value') : null, 'loop'),
        );
        result = value();
      });
      if (KEEPS_ELEMENTS.has(name)) return rows;
      return operator(flow, at, 'collect', [MAPS.has(name) ? result : null, loop]);
    };
  }
  if (KEEPS_ELEMENTS.has(name)) return () => call('list', [{ value: subject }]);
  if (name === 'count') return () => call('length', [{ value: subject }]);
  if (name === 'first' || name === 'last')
    return () => flow.emit('index', at, { on: subject(), args: [numberLiteral(name === 'first' ? 0 : -1)] });
  if (DEFAULTS.has(name) && first) return () => operator(flow, at, '??', [subject(), first.value()]);
  if (name === 'slice' && source.language !== 'jinja') {
    // Django writes both bounds in one text.
    const written = first?.text?.replace(/^\d+$/, ':$&').split(':');
    const bounds =
      written?.map((bound) => () => (bound ? numberLiteral(bound) : null)) ?? args.map(({ value }) => value);
    return () => operator(flow, at, 'slice', [subject(), ...bounds.map((bound) => bound())]);
  }
  return () => call(name, [{ value: subject }, ...args]);
}

/** Reads a path such as `customer.name`. */
function membersOf({ flow }: TemplateSource, at: Span, holder: Operand, path: string): Operand {
  return path.split('.').reduce((on, name) => flow.emit('member', at, { name, on }), holder);
}
