import type { Stack } from '../../model/stack.js';
import { adoNet } from './ado-net.js';
import { aspNetAuthorization } from './aspnet-authorization.js';
import { aspNetIdentity } from './aspnet-identity.js';
import { dapper } from './dapper.js';
import { efCore } from './ef-core.js';
import { flurl } from './flurl.js';
import { freeSql } from './free-sql.js';
import { httpClient } from './http-client.js';
import { linqToDb } from './linq-to-db.js';
import { marten } from './marten.js';
import { mongoDb } from './mongodb.js';
import { nHibernate } from './nhibernate.js';
import { petaPoco } from './peta-poco.js';
import { refit } from './refit.js';
import { repositories } from './repositories.js';
import { restSharp } from './rest-sharp.js';
import { serviceSdks } from './service-sdks.js';
import { sqlSugar } from './sql-sugar.js';
import { stripe } from './stripe.js';

export const CSHARP_STACKS: readonly Stack[] = [
  efCore,
  dapper,
  adoNet,
  nHibernate,
  petaPoco,
  linqToDb,
  sqlSugar,
  freeSql,
  marten,
  aspNetIdentity,
  aspNetAuthorization,
  mongoDb,
  httpClient,
  refit,
  restSharp,
  flurl,
  serviceSdks,
  stripe,
  repositories,
];
