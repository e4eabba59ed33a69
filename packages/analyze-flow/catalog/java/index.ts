import type { Stack } from '../../model/stack.js';
import { apacheHttpClient } from './apache-http-client.js';
import { dbUtils } from './db-utils.js';
import { ebean } from './ebean.js';
import { feign } from './feign.js';
import { grpc } from './grpc.js';
import { httpClient } from './http-client.js';
import { httpInterface } from './http-interface.js';
import { hutoolHttp } from './hutool-http.js';
import { jaxRs } from './jax-rs.js';
import { jdbcTemplate } from './jdbc-template.js';
import { jdbc } from './jdbc.js';
import { jdbi } from './jdbi.js';
import { jdo } from './jdo.js';
import { jooq } from './jooq.js';
import { jpa } from './jpa.js';
import { mongoDriver } from './mongo-driver.js';
import { mongoTemplate } from './mongo-template.js';
import { mybatisPlus } from './mybatis-plus.js';
import { mybatis } from './mybatis.js';
import { okHttp } from './okhttp.js';
import { panache } from './panache.js';
import { querydsl } from './querydsl.js';
import { r2dbc } from './r2dbc.js';
import { restClient } from './rest-client.js';
import { restTemplate } from './rest-template.js';
import { serviceSdks } from './service-sdks.js';
import { springData } from './spring-data.js';
import { springLinks } from './spring-links.js';
import { webClient } from './web-client.js';

/** MyBatis-Plus comes first, so that `baseMapper` is not taken for a plain MyBatis mapper. */
export const JAVA_STACKS: readonly Stack[] = [
  mybatisPlus,
  mybatis,
  springData,
  jpa,
  panache,
  querydsl,
  jdbcTemplate,
  jdbc,
  jooq,
  jdbi,
  jdo,
  r2dbc,
  ebean,
  dbUtils,
  mongoTemplate,
  mongoDriver,
  restTemplate,
  restClient,
  webClient,
  httpClient,
  apacheHttpClient,
  okHttp,
  feign,
  httpInterface,
  jaxRs,
  hutoolHttp,
  grpc,
  serviceSdks,
  springLinks,
];
