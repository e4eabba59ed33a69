// How Go and its libraries know their jobs, commands, start-up hooks and remote services.
import type { EntryMarks } from '../../model/entry-marks.js';
import type { Framework } from '../../model/framework.js';
import type { MarkedFunction } from '../../model/marks.js';

function framework(name: string, entryPoints: EntryMarks): Framework {
  return { name, languages: ['go'], entryPoints };
}

const standardLibrary = framework("Go's standard library", {
  hooks: [
    { kind: 'startup', name: /^init$/, when: ({ isMethod }) => !isMethod, label: ({ path }) => `init in ${path}` },
  ],
  // Without this, a server's periodic work would count as part of the command that starts it.
  handovers: [{ kind: 'job', call: /^time\.(NewTicker|Tick)$/, handler: 'caller' }],
});

const cobra = framework('Cobra', {
  handovers: [{ kind: 'command', call: /^cobra\.Command$/, handler: ['Run', 'RunE'], label: ['Use'] }],
});

const cli = framework('urfave/cli', {
  handovers: [{ kind: 'command', call: /^cli\.(Command|App)$/, handler: ['Action'], label: ['Name'] }],
});

const schedulers = framework('Go schedulers', {
  hooks: [
    { kind: 'job', imports: /\/asynq$/, when: ({ parameters }) => parameters[1]?.type === 'asynq.Task' },
    { kind: 'job', name: /^Work$/, base: /^WorkerDefaults$/ },
  ],
  handovers: [
    { kind: 'job', call: /\.AddFunc$|^cron\.(FuncJob|Schedule)$|^gocron\.NewTask$/ },
    { kind: 'job', imports: /\/gocron$/, call: /\.Do$/ },
    { kind: 'listener', imports: /\/nats\.go|\/pubsub$/, call: /\.((Queue)?Subscribe|Receive)$/, label: [0] },
  ],
});

function isMethod({ name, parameters }: MarkedFunction): boolean {
  const types = parameters.map(({ type = '' }) => type);
  const isUnary = types.length === 2 && types[0] === 'context.Context' && /^\w+\.[A-Z]/.test(types[1] ?? '');
  return /^[A-Z]/.test(name) && (isUnary || types.some((type) => /_\w+Server$|Stream(ingServer)?</.test(type)));
}

const grpc = framework('gRPC', {
  services: {
    base: /\bUnimplemented(\w+)Server$/,
    registrations: /\bRegister(\w+?)(?<!Handler)Server$/,
    imports: /grpc/,
    isMethod,
  },
});

const connect = framework('Connect', {
  services: { base: /\bUnimplemented(\w+)Handler$/, registrations: /connect\.New(\w+)Handler$/, isMethod },
});

export const GO_ENTRY_POINTS: readonly Framework[] = [standardLibrary, cobra, cli, schedulers, grpc, connect];
