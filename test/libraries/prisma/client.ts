import { PrismaBetterSqlite3 } from '@prisma/adapter-better-sqlite3';
import { PrismaClient } from '@prisma/client';

export const prisma = new PrismaClient({
  adapter: new PrismaBetterSqlite3({ url: ':memory:' }),
  log: [{ emit: 'event', level: 'query' }],
});
