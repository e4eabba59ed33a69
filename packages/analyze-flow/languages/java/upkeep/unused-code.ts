import { words } from '../../../../common/collections.js';
import { textOf } from '../../../../records/operands.js';
import type { UnusedCode } from '../../../model/upkeep/unused-code.js';

const PIPELINE = /^(stream|filter|map|distinct|sorted|collect|toList|find(Any|First)|orElse)$/;

export const unusedCode: UnusedCode = {
  separatesFunctionNames: true,
  picksByComputedName: ({ op, name, args }) =>
    op === 'call' && /^getDeclaredMethods?$/.test(name) && textOf(args[0]) === undefined,
  hooks: /^(main|readObject|writeObject|readResolve|writeReplace|readObjectNoData)$/,
  // A source that names no factory means the one with its test's own name.
  isCalledFromOutside: (file, definition) =>
    file.functions.some(
      (test) =>
        test !== definition &&
        test.name === definition.name &&
        test.owner === definition.owner &&
        test.annotations?.some(({ name, arguments: named = '' }) => name.endsWith('MethodSource') && !/\w/.test(named)),
    ),
  inertAnnotations: words(
    'SuppressWarnings Deprecated SafeVarargs SneakyThrows Nullable NonNull Nonnull NotNull Transactional Pure',
  ),
  inertBases: words('Serializable Cloneable'),
  conventionalParameters: /^Class</,
  // A pattern must name its variable.
  keepsUnread: (file, variable) => file.variable(variable).kind === 'pattern',
  onlyReads: ({ name }) => PIPELINE.test(name),
  linters: { blanket: /NOPMD|["'(=:]\s*PMD\s*(["')]|$)/ },
};
