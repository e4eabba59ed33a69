import type { Stack } from '../../model/stack.js';
import { activeRecords } from './active-records.js';
import { dataLoader } from './data-loader.js';
import { drizzle } from './drizzle.js';
import { firestore } from './firestore.js';
import { HTTP_CLIENTS } from './http-clients.js';
import { knex } from './knex.js';
import { kysely } from './kysely.js';
import { lucid } from './lucid.js';
import { mikroOrm } from './mikro-orm.js';
import { mongoDb } from './mongodb.js';
import { mongoose } from './mongoose.js';
import { objection } from './objection.js';
import { prisma } from './prisma.js';
import { sequelize } from './sequelize.js';
import { serviceSdks } from './service-sdks.js';
import { mysql, nodePostgres } from './sql-drivers.js';
import { sqlTags } from './sql-tags.js';
import { supabase } from './supabase.js';
import { typeOrm } from './typeorm.js';

export const JAVASCRIPT_STACKS: readonly Stack[] = [
  prisma,
  typeOrm,
  sequelize,
  knex,
  drizzle,
  kysely,
  mongoose,
  mongoDb,
  mikroOrm,
  objection,
  lucid,
  supabase,
  firestore,
  nodePostgres,
  mysql,
  sqlTags,
  activeRecords,
  dataLoader,
  ...HTTP_CLIENTS,
  serviceSdks,
];
