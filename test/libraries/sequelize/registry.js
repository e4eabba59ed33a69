// Models as a generated project gathers them: nothing in the source shows what this object holds.
import { sequelize } from './models.js';

export default Object.fromEntries(
  Object.values(sequelize.models).map((model) => [model.name[0].toUpperCase() + model.name.slice(1), model]),
);
