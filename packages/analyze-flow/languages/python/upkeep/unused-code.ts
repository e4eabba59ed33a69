import { words } from '../../../../common/collections.js';
import { isLiteral, textOf } from '../../../../records/operands.js';
import type { UnusedCode } from '../../../model/upkeep/unused-code.js';

const SCOPE_READERS = words('locals eval exec currentframe _getframe');

export const unusedCode: UnusedCode = {
  privateByName: { names: /^_/, reach: 'program', classOnly: /^__/ },
  callsByText: true,
  namesMethodsBare: true,
  picksByComputedName: ({ op, name, args }) =>
    op === 'call' && (name === 'globals' || (name === 'getattr' && textOf(args[1]) === undefined)),
  // `_on_` from `getattr(self, f"_on_{event}")`, which reaches the methods of subclasses in other files.
  prefixOfComputedName({ op, name, on, args }) {
    const joins = op === 'template' || name === '+' || name === '%' || name === 'format';
    return joins ? /^_[a-z]\w*/.exec(textOf(name === 'format' ? on : args[0]) ?? '')?.[0] : undefined;
  },
  hooks: /^_.*_$|^_$/,
  inertAnnotations: words('staticmethod classmethod lru_cache cache contextmanager atomic Transactional'),
  inertBases: words('object ABC Generic'),
  calledByBase: { methods: /^(?!__)/ },
  // A place in a tuple or a case must have a name. And `+=` extends a list in place, which others may see.
  keepsUnread(file, variable) {
    const { kind, reads } = file.variable(variable);
    const assignments = file.body.assignmentsOf(variable).map((step) => file.body.step(step));
    const mayBeList = assignments.some(({ name, args }) => !/^[-+*]=$/.test(name) && !isLiteral(args[0]));
    return kind === 'pattern' || (reads > 0 && mayBeList);
  },
  readsScope({ name, args }) {
    if (name === 'vars') return args.length === 0;
    // A data frame's query takes variables as `@name`.
    return name === 'query' ? /(^|[\s(])@\w/.test(textOf(args[0]) ?? '') : SCOPE_READERS.has(name);
  },
  // The flow does not say whether the rest takes keywords, but its name mostly does.
  restMark: (name) => (/kw|options/.test(name) ? '**' : '*'),
  thrown: (value) => `raise ${value}`,
  linters: {
    checks: { variable: /NotAccessed|F841|W0612/i, parameter: /ARG00|W0613/i, unreachable: /W0101/i },
    blanket: /noqa(?!\s*:)/,
    holdsFromHereOn: /pylint: ?disable(?!-next)/,
    coversFunction: /pylint/,
    coversSignature: /pylint/,
  },
};
