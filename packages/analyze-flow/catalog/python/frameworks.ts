import type { Framework } from '../../model/framework.js';
import { restFramework } from './api-views.js';
import { djangoAdmin } from './django-admin.js';
import { djangoFeeds } from './django-feeds.js';
import { djangoForms } from './django-forms.js';
import { PYTHON_ENTRY_POINTS } from './entry-points.js';
import { marshmallow } from './marshmallow.js';
import { pydantic } from './pydantic.js';

export const PYTHON_FRAMEWORKS: readonly Framework[] = [
  restFramework,
  djangoAdmin,
  djangoForms,
  djangoFeeds,
  pydantic,
  marshmallow,
  ...PYTHON_ENTRY_POINTS,
];
