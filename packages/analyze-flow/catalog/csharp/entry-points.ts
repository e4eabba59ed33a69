// How .NET's frameworks know their entry points.
import type { Framework } from '../../model/framework.js';
import { aspNetMvc } from './aspnet-mvc.js';

const STARTS = /^Start(ing|ed)?Async$/;
const HOSTED = /^IHosted(Lifecycle)?Service$/;
const RUNS_ONCE = /Start[uU]p|Migrat|Seed|Initiali[sz]|Warm[uU]p|Bootstrap/;

const hosting: Framework = {
  name: '.NET hosting',
  languages: ['csharp'],
  entryPoints: {
    hooks: [
      { kind: 'job', name: /^ExecuteAsync$/, base: /^BackgroundService$/ },
      { kind: 'startup', name: STARTS, base: HOSTED, when: ({ owner }) => RUNS_ONCE.test(owner?.name ?? '') },
      // Most hosted services start a loop or a timer there, which goes on as long as the application does.
      { kind: 'job', name: STARTS, base: HOSTED },
      { kind: 'startup', name: /^Configure(Services)?$/, when: ({ owner }) => owner?.name === 'Startup' },
      { kind: 'startup', name: /^SeedAsync$/, base: /Seed/ },
    ],
    handovers: [
      { kind: 'job', call: /(^|\.)Timer$/, handler: [0, 'callback'] },
      { kind: 'startup', call: /^(WebApplication|Host)\.Create\w*Builder$/, handler: 'caller' },
    ],
  },
};

const jobs: Framework = {
  name: 'Hangfire',
  languages: ['csharp'],
  entryPoints: {
    handovers: [
      { kind: 'job', call: /recurringJob\w*\.AddOrUpdate$/i, handler: 'called' },
      {
        kind: 'job',
        call: /(backgroundJob\w*|jobClient|jobs)\.(Enqueue|Schedule|ContinueJobWith)$/i,
        handler: 'called',
      },
    ],
  },
};

const schedulers: Framework = {
  name: '.NET schedulers',
  languages: ['csharp'],
  entryPoints: {
    hooks: [
      { kind: 'job', name: /^Execute$/, base: /^IJob$/ },
      { kind: 'job', name: /^Invoke$/, base: /^IInvocable$/ },
      { kind: 'job', name: /^Execute(Async)?$/, base: /^IScheduled?Task$/ },
    ],
  },
};

const functions: Framework = {
  name: 'Azure Functions',
  languages: ['csharp'],
  entryPoints: {
    hooks: [
      { kind: 'route', parameterMark: /^HttpTrigger$/ },
      { kind: 'job', parameterMark: /^TimerTrigger$/ },
      { kind: 'listener', parameterMark: /\wTrigger$/ },
    ],
  },
};

/** A request's handler is not among them: the call that sends the request is followed to it. */
const messaging: Framework = {
  name: '.NET messaging',
  languages: ['csharp'],
  entryPoints: {
    hooks: [
      { kind: 'listener', name: /^Consume$/, base: /^IConsumer$/ },
      {
        kind: 'listener',
        name: /^Handle(Event)?(Async)?$/,
        base: /^I(Handle(Messages|Async)?|\w*(Event|Notification)Handler)$/,
      },
      { kind: 'listener', mark: /^CapSubscribe$/ },
    ],
  },
};

const commandLine: Framework = {
  name: '.NET command lines',
  languages: ['csharp'],
  entryPoints: {
    hooks: [
      {
        kind: 'command',
        imports: /^(Spectre\.Console\.Cli|CliFx)/,
        name: /^Execute(Async)?$/,
        base: /^(I|Async)?Command$/,
      },
      { kind: 'command', imports: /^McMaster/, name: /^OnExecute(Async)?$/ },
    ],
    handovers: [{ kind: 'command', imports: /^System\.CommandLine/, call: /(^|\.)Set(Handler|Action)$/ }],
  },
};

const grpc: Framework = {
  name: 'gRPC',
  languages: ['csharp'],
  entryPoints: {
    services: {
      base: /(?:^|\.)(\w+)\.\1Base$/,
      isMethod: ({ modifiers, parameters }) =>
        modifiers.includes('override') && parameters.some(({ type = '' }) => type.endsWith('ServerCallContext')),
    },
  },
};

export const CSHARP_ENTRY_POINTS: readonly Framework[] = [
  aspNetMvc,
  hosting,
  jobs,
  schedulers,
  functions,
  messaging,
  commandLine,
  grpc,
];
