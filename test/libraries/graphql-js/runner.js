import { QueryTypes } from 'sequelize';
import { answerTrials, countStatement } from '../driver/trials.js';
import { sequelize } from './models.js';

sequelize.options.logging = countStatement;
await answerTrials({
  execute: (statement) => sequelize.query(statement),
  select: (query) => sequelize.query(query, { type: QueryTypes.SELECT }),
});
