// What the steps give that neither call nor store anything.
import type { Step } from '../../../records/steps.js';
import { COMPUTED } from '../../model/entry.js';
import { listThing, NOT_KNOWN, NOTHING, textThing, type Thing } from '../../model/set-up.js';
import type { Spot } from './frame.js';
import type { Workings } from './site.js';
import { format, spread } from './standard-calls.js';
import { deferred, isOpen, known, textIn } from './things.js';

export function expressionAt({ reader, members }: Workings, spot: Spot, step: Step): Thing | undefined {
  const { op, name, details } = step;
  const on = reader.operand(spot, step.on);
  const args = step.args.map((operand) => reader.operand(spot, operand));
  const isSpread = (position: number): boolean => details?.labels?.[position] === '...';
  switch (op) {
    case 'member':
    case 'reference':
      if (on.kind === 'struct' && on.fields.has(name)) return on.fields.get(name);
      return deferred(() => orTyped(members.of(on, name), () => members.typed(spot, spot.step), on), name);
    case 'index':
      return on.kind === 'list' ? elementOf(on, args) : deferred(() => elementOf(on, args));
    case 'list':
      return listThing(args.flatMap((item, position) => (isSpread(position) ? spread(item) : item)));
    case 'object': {
      const fields = args.flatMap((value, position): [string, Thing][] => {
        const inner = isSpread(position) ? known(value) : undefined;
        if (inner) return inner.kind === 'struct' ? [...inner.fields] : [];
        return [[details?.labels?.[position] ?? COMPUTED, value]];
      });
      return { kind: 'struct', fields: new Map(fields) };
    }
    case 'template':
      return deferred(() => joined(args));
    case 'either':
      return deferred(() => firstSettled(args));
    case 'operator':
      return deferred(() => operation(name, args));
    case 'cast':
      return name === 'RegExp' && on.kind === 'text' ? { ...on, isPattern: true } : on;
    case 'await':
      return on;
    default:
      return undefined;
  }
}

/** A key that an object literal lacks is known to be missing. */
function orTyped(found: Thing | undefined, typed: () => Thing, on: Thing): Thing {
  const holder = known(on);
  if (!found && holder.kind === 'struct' && holder.type === undefined) return NOTHING;
  if (found && known(found).kind !== 'unknown') return found;
  const declared = typed();
  return isOpen(declared) ? (found ?? declared) : declared;
}

function joined(parts: readonly Thing[]): Thing {
  return textThing(parts.map((part) => textIn(part) ?? COMPUTED).join(''));
}

/** Of some alternatives, such as a setting and its default, the first that the source settles. */
function firstSettled(alternatives: readonly Thing[]): Thing {
  const isSettled = (thing: Thing): boolean => {
    const value = known(thing);
    return !isOpen(value) && value.kind !== 'outside' && (value.kind !== 'list' || value.items.length > 0);
  };
  return alternatives.find(isSettled) ?? alternatives[0] ?? NOT_KNOWN;
}

function elementOf(container: Thing, keys: readonly Thing[]): Thing {
  const value = known(container);
  const key = textIn(keys[0]) ?? '';
  if (value.kind === 'list') return value.items[Number(key)] ?? NOT_KNOWN;
  if (value.kind === 'struct') return value.fields.get(key) ?? (key === COMPUTED ? NOT_KNOWN : NOTHING);
  // A generic type with its arguments.
  if (value.kind === 'outside' && !value.args) return { ...value, args: { positional: keys, named: new Map() } };
  // A library's `(value, error)` is known only by its value.
  return key === '0' ? container : NOT_KNOWN;
}

export function operation(operator: string, operands: readonly Thing[]): Thing {
  const [first = NOT_KNOWN, second = NOT_KNOWN] = operands;
  switch (operator) {
    case '+':
      return operands.some((operand) => /^(list|router)$/.test(known(operand).kind))
        ? listThing(operands.flatMap(spread))
        : joined(operands);
    case '|':
    case '&':
      return listThing(operands.flatMap(spread));
    case '%': {
      const map = known(second);
      return format(first, { positional: spread(second), named: map.kind === 'struct' ? map.fields : new Map() });
    }
    case '??':
    case '||':
      return firstSettled(operands);
    case '==':
    case '!=': {
      const [left, right] = [settledText(first), settledText(second)];
      if (left === undefined || right === undefined) return NOT_KNOWN;
      return { kind: 'flag', isSet: (left === right) === (operator === '==') };
    }
    default:
      return NOT_KNOWN;
  }
}

export function settledText(thing: Thing): string | undefined {
  const value = known(thing);
  return value.kind === 'text' && !value.text.includes(COMPUTED) ? value.text : undefined;
}
