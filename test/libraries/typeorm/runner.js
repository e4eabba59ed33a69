import { answerTrials, countStatement } from '../driver/trials.js';
import { dataSource } from './data-source.js';

await dataSource.initialize();
dataSource.logger.logQuery = countStatement;
const execute = (statement) => dataSource.query(statement);
await answerTrials({ execute, select: execute });
