// How the frameworks of JavaScript and TypeScript know their entry points.
import type { EntryMarks } from '../../model/entry-marks.js';
import { urlPattern } from '../../model/entry.js';
import type { Framework } from '../../model/framework.js';
import { nest } from './nest.js';

const VERBS = Object.fromEntries(
  ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS'].map((verb) => [verb, verb]),
);

function framework(name: string, entryPoints: EntryMarks): Framework {
  return { name, languages: ['javascript', 'typescript'], entryPoints };
}

/** Groups and slots are no part of the URL. */
function pathOfFolders(folders: string): string {
  const parts = folders.split('/').filter((part) => !/^(\(.*\)$|@)/.test(part));
  return urlPattern(...parts.map((part) => part.replace(/\[+(?:\.\.\.)?([\w-]+)(?:=\w+)?\]+/g, '{$1}')));
}

const next = framework('Next.js', {
  fileRoute(file) {
    const folders = /^(?:.*?\/)??(?:src\/)?app\/(?:src\/app\/)?((?:[^_/][^/]*\/)*)route\.[jt]sx?$/.exec(file)?.[1];
    if (folders !== undefined) return { path: pathOfFolders(folders), exports: VERBS };
    const page = /(?:^|\/)pages\/(api(?:\/.*?)??)(?:\/index)?\.[jt]sx?$/.exec(file)?.[1];
    return page === undefined ? undefined : { path: pathOfFolders(page), exports: { default: 'ANY' } };
  },
});

const svelteKit = framework('SvelteKit', {
  fileRoute(file) {
    const folders = /(?:^|\/)routes\/(.*)\+server\.[jt]s$/.exec(file)?.[1];
    return folders === undefined ? undefined : { path: pathOfFolders(folders), exports: VERBS };
  },
});

const queues = framework('Node.js queues', {
  handovers: [
    { kind: 'job', imports: /^bullmq/, call: /(^|\.)Worker$/, handler: [1], label: [0] },
    { kind: 'job', call: /queue\.process$/i },
    { kind: 'job', call: /(agenda\.define|boss\.work)$/i, label: [0] },
    {
      kind: 'job',
      imports: /^@trigger\.dev/,
      call: /^(schedules\.task|(schemaT|t)ask)$/,
      handler: ['run'],
      label: ['id'],
    },
    { kind: 'job', call: /^inngest\w*\.createFunction$/, label: ['id'] },
    { kind: 'listener', call: /consumer\.run$/i, handler: ['eachMessage', 'eachBatch'] },
    { kind: 'listener', call: /(channel|^ch)\.consume$/i, label: [0] },
  ],
});

const schedulers = framework('Node.js schedulers', {
  handovers: [{ kind: 'job', call: /(cron\.schedule|(^|\.)(scheduleJob|Cron(Job)?)|^CronJob\.from)$/i }],
});

const commandLine = framework('Node.js command lines', {
  hooks: [{ kind: 'command', imports: /^@(oclif|adonisjs)\//, name: /^run$/, base: /Command$/ }],
  handovers: [
    { kind: 'command', imports: /^(commander|cac|sade|@commander-js\/.*)$/, call: /\.action$/ },
    { kind: 'command', imports: /^yargs/, call: /\.command$/, handler: [3, 'handler'], label: [0, 'command'] },
  ],
});

const isMethod = ({ modifiers }: { modifiers: readonly string[] }): boolean =>
  !modifiers.some((modifier) => /^(private|protected|static)$/.test(modifier));
const grpc = framework('gRPC', { services: { registrations: /\.addService$/, imports: /grpc/, isMethod } });
const connect = framework('Connect', { services: { registrations: /\.service$/, imports: /connect/, isMethod } });

export const JAVASCRIPT_ENTRY_POINTS: readonly Framework[] = [
  nest,
  next,
  svelteKit,
  queues,
  schedulers,
  commandLine,
  grpc,
  connect,
];
