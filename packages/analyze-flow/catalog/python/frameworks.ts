import type { Framework } from '../../model/framework.js';
import { restFramework } from './api-views.js';
import { djangoAdmin } from './django-admin.js';
import { djangoFeeds } from './django-feeds.js';
import { djangoForms } from './django-forms.js';
import { PYTHON_ENTRY_POINTS } from './entry-points.js';

export const PYTHON_FRAMEWORKS: readonly Framework[] = [
  restFramework,
  djangoAdmin,
  djangoForms,
  djangoFeeds,
  ...PYTHON_ENTRY_POINTS,
];
