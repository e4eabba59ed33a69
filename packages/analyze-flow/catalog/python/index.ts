import type { Stack } from '../../model/stack.js';
import { aiohttp } from './aiohttp.js';
import { beanie } from './beanie.js';
import { boto3 } from './boto3.js';
import { dbApi } from './db-api.js';
import { djangoGuardian } from './django-guardian.js';
import { django } from './django.js';
import { httpx } from './httpx.js';
import { mongoEngine } from './mongoengine.js';
import { peewee } from './peewee.js';
import { pymongo } from './pymongo.js';
import { requests } from './requests.js';
import { serviceSdks } from './service-sdks.js';
import { sqlAlchemy } from './sqlalchemy.js';
import { tortoise } from './tortoise.js';
import { urllib } from './urllib.js';

export const PYTHON_STACKS: readonly Stack[] = [
  django,
  djangoGuardian,
  sqlAlchemy,
  peewee,
  tortoise,
  dbApi,
  pymongo,
  mongoEngine,
  beanie,
  requests,
  httpx,
  aiohttp,
  urllib,
  boto3,
  serviceSdks,
];
