import { answerTrials, countStatement } from '../driver/trials.js';
import { prisma } from './client.js';

prisma.$on('query', countStatement);
await answerTrials({
  execute: (statement) => prisma.$executeRawUnsafe(statement),
  select: (query) => prisma.$queryRawUnsafe(query),
});
