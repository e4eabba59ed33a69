import { words } from '../../../../common/collections.js';
import type { FlowFunction } from '../../../../records/flow.js';
import { textOf } from '../../../../records/operands.js';
import type { FileFacts } from '../../../model/file-facts.js';
import type { UnusedCode } from '../../../model/upkeep/unused-code.js';

export const unusedCode: UnusedCode = {
  codeBehind: /\.(razor|a?xaml|cshtml|as[cp]x|master)\.cs$/i,
  picksByComputedName: ({ op, name, args }) =>
    op === 'call' && /^GetMethods?$/.test(name) && textOf(args[0]) === undefined,
  hooks: /^(Main|Deconstruct|PrintMembers|Get(Async)?Enumerator|ShouldSerialize\w+|(Page|Application|Session)_\w+)$/,
  isCalledFromOutside(file, definition) {
    const parameters = file.parametersOf(definition);
    if (parameters.length === 0) return resetsProperty(file, definition);
    // Markup names the handlers of its events.
    return parameters.length === 2 && /EventArgs(<|$)/.test(parameters[1]?.type ?? '');
  },
  inertAnnotations: words('SuppressMessage Obsolete NotNull MethodImpl Pure'),
  inertBases: words('object'),
  // Game engines call their scripts' private methods by name.
  calledByBase: { bases: /Behaviour$|ScriptableObject$|Editor(Window)?$|Postprocessor$/ },
  conventionalMethods: /^(Invoke(Async)?|Configure\w*)$/,
  onlyReads: ({ name }) => /^(Where|Select|ToList)$/.test(name),
  discard: (type = 'var') => `${type} _`,
  linters: {
    checks: {
      variable: /NotAccessed|CS0168|CS0219|CS8321|IDE0059/i,
      parameter: /IDE0060|CA1801/i,
      function: /IDE0051/i,
      unreachable: /CS0162/i,
    },
    blanket: /warning disable\s*$/,
    holdsFromHereOn: /ReSharper disable (?!once)|pragma warning/,
    restores: /warning restore/,
  },
};

/** A designer calls `ResetColor` for the public property `Color`, which `ShouldSerializeColor` shows if it is inherited. */
function resetsProperty({ types, functions }: FileFacts, { name = '', owner }: FlowFunction): boolean {
  const [, property] = /^Reset(\w+)$/.exec(name) ?? [];
  if (property === undefined || owner === undefined) return false;
  return (
    types[owner]?.fields?.some((field) => field.name === property && field.modifiers?.includes('public')) === true ||
    functions.some((other) => other.owner === owner && other.name === `ShouldSerialize${property}`)
  );
}
