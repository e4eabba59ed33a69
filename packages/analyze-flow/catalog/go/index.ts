import type { Stack } from '../../model/stack.js';
import { beego } from './beego.js';
import { bun } from './bun.js';
import { databaseSql } from './database-sql.js';
import { dbx } from './dbx.js';
import { ent } from './ent.js';
import { goPg } from './go-pg.js';
import { goqu } from './goqu.js';
import { gorm } from './gorm.js';
import { grpc } from './grpc.js';
import { mongoDriver } from './mongo-driver.js';
import { netHttp } from './net-http.js';
import { pgx } from './pgx.js';
import { pop } from './pop.js';
import { resty } from './resty.js';
import { SERVICE_SDKS } from './service-sdks.js';
import { sqlx } from './sqlx.js';
import { squirrel } from './squirrel.js';
import { xorm } from './xorm.js';

/** sqlx comes first: an interface with its methods has those of database/sql too. */
export const GO_STACKS: readonly Stack[] = [
  sqlx,
  databaseSql,
  pgx,
  gorm,
  xorm,
  bun,
  beego,
  dbx,
  ent,
  goPg,
  squirrel,
  goqu,
  pop,
  ...SERVICE_SDKS,
  mongoDriver,
  netHttp,
  resty,
  grpc,
];
