// The standard functions and methods by which set-up code builds its lists and paths.
import { COMPUTED } from '../../model/entry.js';
import { listThing, NOT_KNOWN, NOTHING, textThing, type Arguments, type Thing } from '../../model/set-up.js';
import { formatted, FORMATTERS } from '../texts.js';
import { known, textIn, type Known } from './things.js';

/** These change a list or run a callback, so they count even where their result goes nowhere. */
export const LIST_EFFECTS = /^(append|push|unshift|insert|extend|[aA]dd|AddRange|[fF]orEach|each|map|flatMap)$/;

/** The functions that load a module or a file. */
export const LOADERS = /^(require|import|include)$/;

type Run = (callback: Thing, ...args: Thing[]) => Thing;

const textOf = (thing: Thing | undefined): string => textIn(thing) ?? COMPUTED;

/** The elements that a thing adds to a list. What is no known list stands for its own elements. */
export function spread(thing: Thing): Thing[] {
  const value = known(thing);
  return value.kind === 'list' ? [...value.items] : value.kind === 'nothing' ? [] : [thing];
}

export function format(template: Thing | undefined, { positional, named }: Arguments): Thing {
  const byName = new Map([...named].map(([name, value]) => [name, textOf(value)]));
  return textThing(formatted(textOf(template), positional.map(textOf), byName));
}

export function standardMethod(receiver: Known, name: string, args: Arguments, run: Run): Thing | undefined {
  const [first = NOT_KNOWN, second] = args.positional;
  if (receiver.kind === 'list') return listMethod(receiver.items, name, args.positional, run);
  if (receiver.kind === 'text') return textMethod(receiver.text, name, args);
  if (receiver.kind === 'function' && name === 'bind') return receiver.self ? receiver : undefined;
  if (receiver.kind !== 'struct' || receiver.type !== undefined) return undefined;
  if (name === 'get' || name === 'pop') return receiver.fields.get(textOf(first)) ?? second ?? NOTHING;
  return partsOf(receiver, name);
}

/** By the last part of its name. */
export function standardFunction(name: string, args: Arguments): Thing | undefined {
  const [first, ...rest] = args.positional;
  if (!first) return undefined;
  if (FORMATTERS.test(name)) return format(first, { ...args, positional: rest });
  if (name === 'append') return listThing([...spread(first), ...rest]);
  if (/^(list|tuple|sorted|array_merge|chain)$/.test(name) && known(first).kind === 'list')
    return listThing(args.positional.flatMap(spread));
  if (/^(str|string|String|freeze|u?gettext(_lazy)?)$/.test(name) && rest.length === 0) return first;
  if (/^([jJ]oin|JoinPath)$/.test(name) && known(first).kind !== 'list')
    return textThing(args.positional.map(textOf).join('/'));
  return /^(entries|keys|values)$/.test(name) ? partsOf(known(first), name) : undefined;
}

function partsOf(map: Known, name: string): Thing | undefined {
  if (map.kind !== 'struct' || !/^(items|entries|keys|values)$/.test(name)) return undefined;
  return listThing(
    [...map.fields].map(([key, value]) =>
      name === 'keys' ? textThing(key) : name === 'values' ? value : listThing([textThing(key), value]),
    ),
  );
}

function listMethod(items: Thing[], name: string, args: readonly Thing[], run: Run): Thing | undefined {
  const [first = NOT_KNOWN] = args;
  if (name === 'concat') return listThing([...items, ...args.flatMap(spread)]);
  if (name === 'filter') return listThing(items);
  if (!LIST_EFFECTS.test(name)) return undefined;
  if (/each|map/i.test(name)) return listThing([...items].map((item) => run(first, item)));
  const added = /extend|Range/.test(name) ? spread(first) : args.slice(name === 'insert' ? 1 : 0);
  for (const item of added) items.push(item);
  return NOTHING;
}

function textMethod(text: string, name: string, args: Arguments): Thing | undefined {
  if (FORMATTERS.test(name)) return format(textThing(text), args);
  if (/^(to)?lower(case)?$/i.test(name)) return textThing(text.toLowerCase());
  if (/^(to)?upper(case)?$/i.test(name)) return textThing(text.toUpperCase());
  const side = /^([lr]?)strip$/.exec(name)?.[1];
  if (side === undefined || textIn(args.positional[0]) !== '/') return undefined;
  return textThing(text.replace(side === 'l' ? /^\/+/ : side === 'r' ? /\/+$/ : /^\/+|\/+$/g, ''));
}
