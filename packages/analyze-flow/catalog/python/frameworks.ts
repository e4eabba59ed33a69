import type { Framework } from '../../model/framework.js';
import { restFramework } from './serializer-fields.js';

const django: Framework = {
  name: 'Django',
  languages: ['python'],
  entryPoints: {
    routingCalls: /^(path|re_path|url)$/,
    hasBarePaths: true,
    routeAnnotations: /^(api_view|action)$/,
    annotations: { listener: /^receiver$/ },
  },
};

const flask: Framework = { name: 'Flask', languages: ['python'], entryPoints: { routingCalls: /^add_url_rule$/ } };

const fastApi: Framework = {
  name: 'FastAPI',
  languages: ['python'],
  entryPoints: { routeAnnotations: /^api_route$/, annotations: { startup: /^on_event$/ } },
};

const taskQueues: Framework = {
  name: 'Celery, Huey and Dramatiq',
  languages: ['python'],
  entryPoints: { annotations: { job: /^(shared_task|periodic_task|actor)$/ } },
};

export const PYTHON_FRAMEWORKS: readonly Framework[] = [django, restFramework, flask, fastApi, taskQueues];
