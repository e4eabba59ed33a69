import type { Framework } from '../../model/framework.js';
import { PYTHON_ENTRY_POINTS } from './entry-points.js';
import { restFramework } from './serializer-fields.js';

const django: Framework = {
  name: 'Django',
  languages: ['python'],
  entryPoints: {
    routingCalls: /^(path|re_path|url)$/,
    hasBarePaths: true,
  },
};

const flask: Framework = { name: 'Flask', languages: ['python'], entryPoints: { routingCalls: /^add_url_rule$/ } };

export const PYTHON_FRAMEWORKS: readonly Framework[] = [django, restFramework, flask, ...PYTHON_ENTRY_POINTS];
