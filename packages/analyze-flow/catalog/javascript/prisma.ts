import type { Operand } from '../../../records/flow.js';
import type { Body } from '../../model/body.js';
import type { MethodRule, Stack, Use } from '../../model/stack.js';
import { hasOption, holderName, repeatsIn } from './calls.js';
import { REMOVES } from './wording.js';

const READS = /^(find(Unique|First)(OrThrow)?|findMany|findRaw|count|aggregate(Raw)?|groupBy)$/;
const WRITES = /^((create|update)(Many(AndReturn)?)?|upsert|delete(Many)?)$/;

const OPERATORS =
  /^(AND|OR|NOT|some|every|none|is|isNot|in|notIn|not|lte?|gte?|contains|startsWith|endsWith|mode|has\w*|isEmpty)$/;

/** Only equal columns can become one `IN`, and only within one transaction. */
function isMergeable(use: Use): boolean {
  const { scope, step, index } = use;
  const { body, file } = scope;
  const options = body.producer(body.origin(step.args[0], index));
  if (options?.op === 'object' && !testsEquality(body, body.argument(options, -1, 'where'), index)) return false;
  const { step: start } = file.function(body.functionOf(index));
  return body.steps[body.userOf(start)]?.name !== '$transaction' || repeatsIn(use, start);
}

/** Below a key stands `equals`, the columns of a compound key, or else a filter on a relation. */
function testsEquality(body: Body, where: Operand | undefined, atStep: number): boolean {
  const keysOf = (operand: Operand | undefined): [string, Operand][] => {
    const literal = body.producer(body.origin(operand, atStep));
    return literal?.op === 'object'
      ? literal.args.map((value, at) => [literal.details?.labels?.[at] ?? '', value])
      : [];
  };
  return keysOf(where).every(([key, value]) => {
    const inner = keysOf(value).map(([name]) => name);
    if ([key, ...inner].some((name) => OPERATORS.test(name))) return false;
    return key === '...' || inner.length > 1 || inner.every((name) => name === 'equals');
  });
}

/** `$transaction(rows.map((row) => …))` */
function isInTransactionList({ scope: { body, file }, index }: Use): boolean {
  const mapping = body.userOf(file.function(body.functionOf(index)).step);
  const user = mapping < 0 ? -1 : body.userOf(mapping);
  return user >= 0 && body.step(user).name === '$transaction';
}

/** `anything.user.findMany({ where })`: no other library spells a call like this, but for Drizzle's `query`. */
function looksLikePrisma(use: Use): boolean {
  const holder = holderName(use);
  if (holder === undefined || holder === 'query') return false;
  if (/^find(Unique|First|Many)/.test(use.name)) return true;
  return /^(db|tx|trx|client|database)$|prisma/i.test(holder) && hasOption(use, /^(where|data)$/) && !isSequelize(use);
}

/** Sequelize's models are capitalised. */
function isSequelize({ scope, step }: Use): boolean {
  return /^[A-Z]/.test(scope.nameOf(step.on) ?? '');
}

const MODEL_METHODS: readonly MethodRule[] = [
  {
    name: /^findUnique/,
    when: isMergeable,
    io: 'read',
    merged: 'Prisma merges the findUnique calls of one tick into one query',
  },
  { name: READS, io: 'read' },
  { name: WRITES, when: isInTransactionList, io: 'write', batched: 'Prisma is handed these as one transaction' },
  { name: WRITES, io: 'write' },
];

export const prisma: Stack = {
  name: 'Prisma',
  languages: ['javascript', 'typescript'],
  backend: 'database',
  roles: {
    client: {
      types: ['@prisma/client.PrismaClient', '@prisma/client.Prisma.TransactionClient', 'nestjs-prisma.PrismaService'],
      // A client is often generated into a folder of the project's choice.
      typeNames: /^\w*Prisma(Client|Service|Transaction\w*)$|^TransactionClient$/,
      names: /^(\w*[a-z]P|p)risma(Client|Service)?$/,
      isClient: true,
      methods: [
        { name: /^\$transaction$/, callbackGets: 'client' },
        { name: /^\$extends$/, gives: 'client', callback: 'stored' },
        { name: /^\$(on|use)$/, callback: 'stored' },
        { name: /^\$queryRaw/, io: 'sql' },
        { name: /^\$(executeRaw|runCommandRaw)/, io: 'write' },
      ],
      members: [
        { name: /^(client|tx|extended)$/, gives: 'client' },
        { name: /^[a-z]/, gives: 'model' },
      ],
    },
    model: { methods: MODEL_METHODS },
    untypedModel: {
      names: /./,
      methods: MODEL_METHODS.map((rule) => ({
        ...rule,
        when: (use) => looksLikePrisma(use) && (rule.when?.(use) ?? true),
      })),
    },
  },
  batchRead({ receiver, method, keyName, batch, table = '…' }) {
    if (method.startsWith('$'))
      return `${receiver}.$queryRaw\`SELECT * FROM ${table} WHERE ${keyName} IN (\${Prisma.join(${batch})})\``;
    const where = `where: { ${keyName}: { in: ${batch} } }`;
    return /^(count|aggregate|groupBy)$/.test(method)
      ? `${receiver}.groupBy({ by: ['${keyName}'], ${where}, _count: true })`
      : `${receiver}.findMany({ ${where} })`;
  },
  bulkWrite({ receiver, method, keyName, batch, usesResult }) {
    const where = `where: { ${keyName}: { in: ${batch} } }`;
    if (method.startsWith('$')) return `${receiver}.$executeRaw\`… WHERE ${keyName} IN (\${Prisma.join(${batch})})\``;
    if (REMOVES.test(method)) return `${receiver}.deleteMany({ ${where} })`;
    if (method.startsWith('update')) return `${receiver}.updateMany({ ${where}, data: … })`;
    if (usesResult) return `${receiver}.createManyAndReturn({ data: ${batch} }) /* on MySQL, make the ids first */`;
    return `${receiver}.createMany({ data: ${batch} })`;
  },
};
