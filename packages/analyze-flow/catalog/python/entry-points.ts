// How Python's frameworks know their jobs, listeners, commands and start-up hooks.
import type { EntryMarks } from '../../model/entry-marks.js';
import type { Framework } from '../../model/framework.js';

function framework(name: string, entryPoints: EntryMarks): Framework {
  return { name, languages: ['python'], entryPoints };
}

const taskQueues = framework('Python task queues', {
  hooks: [
    // These two libraries have the same name for a command and for a simulated user.
    { kind: 'command', imports: /^(invoke|fabric|locust)\b/, mark: /^task$/ },
    {
      kind: 'job',
      mark: /^(((shared|periodic|db|db_periodic)_)?task|actor|(scheduled_)?job|repeat_every|background)$/,
    },
    { kind: 'job', imports: /^celery\b/, name: /^run$/, base: /^(Periodic)?Task$/ },
    { kind: 'job', name: /^do$/, base: /^CronJobBase$/ },
  ],
  handovers: [{ kind: 'job', call: /(^|\.)(enqueue(_(in|at|call))?|add_job|add_task|async_task)$/ }],
});

const django = framework('Django', {
  hooks: [
    {
      kind: 'command',
      path: /(^|\/)management\/commands\/[^_/][^/]*$/,
      name: /^handle(_label|_app_config)?$/,
      base: /./,
      when: ({ owner }) => owner?.name === 'Command',
      label: ({ owner }) => /([^/]+)\.py$/.exec(owner?.path ?? '')?.[1],
    },
    { kind: 'listener', mark: /^receiver$/ },
    { kind: 'startup', name: /^ready$/, base: /^AppConfig$/ },
  ],
  handovers: [
    { kind: 'startup', call: /^(pre|post)_migrate\.connect$/ },
    { kind: 'listener', call: /\.connect$/, handler: [0, 'receiver'] },
  ],
});

const views = framework('Python views', {
  hooks: [
    {
      kind: 'route',
      name: /^(get|post|put|patch|delete|list|retrieve|create|update|partial_update|destroy)$/,
      base: /(View|ViewSet|Resource|RequestHandler|Endpoint)$/,
      isLastResort: true,
    },
    { kind: 'route', mark: /^(api_view|action|api_route)$|\.(get|post|put|patch|delete|route)$/, isLastResort: true },
  ],
});

const lifecycle = framework('Python', {
  scriptMark: '__main__',
  hooks: [
    { kind: 'startup', mark: /^(on_event|on_startup|before_first_request|before_serving)$/ },
    { kind: 'listener', mark: /^(listens_for|subscriber|connect|connect_via)$/ },
  ],
  handovers: [{ kind: 'startup', call: /^(FastAPI|Starlette)$/, handler: ['lifespan'] }],
});

const commandLine = framework('click and Typer', {
  hooks: [
    { kind: 'listener', imports: /^discord\b/, mark: /^(command|event|listener)$/ },
    { kind: 'command', mark: /^(command|group)$/ },
  ],
  handovers: [{ kind: 'command', call: /^typer\.run$|\.set_defaults$/ }],
});

const grpc = framework('gRPC', {
  services: {
    base: /(\w+)Servicer$/,
    isMethod: ({ name, parameters }) => /^[A-Z]/.test(name) && parameters.length === 2,
  },
});

export const PYTHON_ENTRY_POINTS: readonly Framework[] = [taskQueues, django, views, lifecycle, commandLine, grpc];
