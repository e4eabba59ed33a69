import type { MethodRule, Stack, Use } from '../../model/stack.js';
import { hasOption, holderName } from './calls.js';
import { REMOVES } from './wording.js';

const READS = /^(find(Unique|First)(OrThrow)?|findMany|findRaw|count|aggregate(Raw)?|groupBy)$/;
const WRITES = /^((create|update)(Many(AndReturn)?)?|upsert|delete(Many)?)$/;

/** A loop statement awaits each call before it makes the next, so they never share a tick. */
function mayShareTick({ scope: { body }, index }: Use): boolean {
  let block = body.step(index).parent;
  while (!/^(function|loop)$/.test(body.step(block).op)) block = body.step(block).parent;
  return body.step(block).op === 'function';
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
    when: mayShareTick,
    io: 'read',
    batched: 'Prisma merges the findUnique calls of one tick into one query',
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
