import type { FlowType } from '../../records/flow.js';
import { listed } from '../fixes/code-writer.js';
import type { FindingDraft } from '../model/finding.js';
import type { Program } from '../model/program.js';
import type { Severity } from '../model/report.js';
import type { SourceFile } from '../model/source-file.js';
import { simpleTypeName } from '../model/type-text.js';
import { pascalCase } from '../model/wording.js';
import { clientBuiltAt, endOfBuilder, type Client } from './direct-client-construction/clients.js';
import { placementOf, type Placement } from './direct-client-construction/placement.js';
import {
  gatewaySketch,
  isOneConnection,
  poolSketch,
  providerSketch,
  settingsOf,
} from './direct-client-construction/sketches.js';
import type { Rule } from './rule.js';

const ADAPTER =
  /(Client|Gateway|Adapter|Proxy|Api|API|Plugin|Connector|Transport|Http|Repository|Dao|DAO|Store|Storage|Queries|Wrapper|Backend|Driver|(Event|Data)Source)(Impl)?$|Database/;
const VENDOR = /^(Amazon|Azure|Google)(?=[A-Z])/;
const ROLE_SUFFIX = /(Service|Controller|Handler|Manager|Utils?|Facade|Job)?(Impl)?$/;

const OUTCOMES: Record<Exclude<Placement, 'wiring'>, { severity: Severity; consequence: string }> = {
  instance: {
    severity: 'LOW',
    consequence: 'itself, so it cannot be shared, configured in one place or replaced in a test',
  },
  call: { severity: 'MEDIUM', consequence: 'on every call, so its set-up is repeated and no test can replace it' },
  loop: { severity: 'HIGH', consequence: 'for every element of a loop, so its set-up is repeated each time' },
};

export const directClientConstruction: Rule = {
  id: 'direct-client-construction',
  title: 'Client built in business code',
  category: 'Design',
  severity: 'MEDIUM',
  explanation: {
    reports:
      'An HTTP, SDK or database client that business code builds itself: LOW once per object, MEDIUM per call, HIGH in a loop.',
    why: 'A new client usually means new connections and handshakes. Its timeouts and credentials are set in many places, and a test cannot replace it.',
    fix: 'Build it once where the application is wired, and inject it behind a proxy, adapter or gateway.',
    staysQuiet:
      'Bean, factory and provider functions; composition roots, a client that is registered in a container, scripts, installers, endless consumers and connection tests; a connection that creates a database or holds a session lock; a client under its own `asyncio.run`; module-level and static singletons; a session that is given cookies; a default behind an injected client, or a decorator around one; one handed to a base constructor; an adapter, or one implementation of an interface of the project, that keeps its own client; pooled ADO.NET connections in a repository.',
  },
  start: ({ program, resolver, report }) => ({
    withProgram(file) {
      if (!file.head.isReported) return;
      const scope = resolver.in(file);
      for (const step of file.body.find(0, ({ op }) => op === 'new' || op === 'call')) {
        const client = clientBuiltAt(scope, step);
        if (!client) continue;
        const built = endOfBuilder(scope, step);
        // A pool that is given to a client is reported, or not, with that client.
        const user = file.body.userOf(built);
        if (user >= 0 && clientBuiltAt(scope, user)) continue;
        const placement = placementOf(scope, built);
        if (placement === 'wiring' || isAdaptersJob(file, built, client, placement)) continue;
        const type = file.types[file.body.typeOf(built)];
        if (placement === 'instance' && type && (isVariant(program, file, type) || acceptsClient(file, type, client)))
          continue;
        // One that is never used only checks its arguments.
        if (placement === 'call' && user < 0) continue;
        report(describe(file, built, client, placement));
      }
    },
  }),
};

function ownerAt(file: SourceFile, step: number): string | undefined {
  const { body } = file;
  return file.types[body.typeOf(step)]?.name ?? file.functions[file.outermostNamed(body.functionOf(step))]?.receiver;
}

/** By its suffix, or by being named after the SDK, as a `StripeService` is. */
function isAdapterFor(client: string, owner = ''): boolean {
  const product = client.replace(/(Service)?(Client|Gateway)$|\..*/, '').replace(VENDOR, '');
  const isNamedAfter = owner.toLowerCase().startsWith(product.toLowerCase()) || owner.includes(pascalCase(product));
  return ADAPTER.test(owner) || (product.length > 1 && isNamedAfter);
}

/** An adapter may keep its own client, and may build per call those that share a pool anyway. */
function isAdaptersJob(file: SourceFile, built: number, { name }: Client, placement: Placement): boolean {
  if (placement === 'loop' || !isAdapterFor(name, ownerAt(file, built))) return false;
  return placement === 'instance' || file.dialect.upkeep.clients.pooled?.test(name) === true;
}

/** `CloudTextIndex`, of the project's `ITextIndex`, is an adapter already: tests and callers replace it as a whole. */
function isVariant(program: Program, { language }: SourceFile, { name, bases = [] }: FlowType): boolean {
  const wordsOf = (type: string): string[] => type.replace(/^I(?=[A-Z])|(Impl|Interface)$/g, '').split(/(?=[A-Z])/);
  const isInterface = (id: number): boolean => program.type(id).declaration.kind === 'interface';
  const own = wordsOf(name);
  return bases.map(simpleTypeName).some((base) => {
    const role = wordsOf(base);
    const sharesRole = role.length > 1 && role.slice(-2).join() === own.slice(-2).join();
    return sharesRole && role.join() !== own.join() && program.typesNamed(language, base).some(isInterface);
  });
}

/** Another constructor takes the client, so this one only supplies the default. */
function acceptsClient(file: SourceFile, type: FlowType, client: Client): boolean {
  return file.functions
    .filter(({ kind, owner }) => kind === 'constructor' && file.types[owner ?? -1] === type)
    .some((constructor) =>
      file.parametersOf(constructor).some(({ type = '' }) => simpleTypeName(type) === client.type),
    );
}

function describe(file: SourceFile, built: number, client: Client, placement: keyof typeof OUTCOMES): FindingDraft {
  const functionIndex = file.body.functionOf(built);
  const owner = ownerAt(file, built);
  const builder = placement === 'instance' ? owner : (file.qualifiedName(functionIndex) ?? owner);
  const { severity, consequence } = OUTCOMES[placement];
  const what = /^[A-Z]\w+$/.test(client.name) ? `a new \`${client.name}\`` : `a client with \`${client.name}\``;
  return {
    message: `${builder ? `\`${builder}\`` : 'This function'} builds ${what} ${consequence}.`,
    locations: [file.locationOfStep(built)],
    identity: client.name,
    severity,
    confidence: client.confidence,
    recommendation: { fix: 'inject-client', ...adviceFor(file, built, client, placement) },
  };
}

function adviceFor(
  file: SourceFile,
  built: number,
  client: Client,
  placement: Placement,
): { summary: string; improvedCode: string } {
  if (isOneConnection(file, built, client))
    return {
      summary:
        'One connection cannot be shared, so create a pool once at start-up, inject it, and borrow from it here.',
      improvedCode: poolSketch(file, built),
    };
  const settings = placement === 'instance' ? [] : settingsOf(file, built);
  if (settings.length > 0)
    return {
      summary: `Its settings come from ${listed(settings.map(({ name }) => name))}, so inject a provider that builds one client for each and keeps it.`,
      improvedCode: providerSketch(file, built, client, settings),
    };
  const owner = ownerAt(file, built);
  const isAdapter = isAdapterFor(client.name, owner);
  const stem =
    owner?.replace(ROLE_SUFFIX, '') || pascalCase(file.path.replace(/.*\/|\.\w+$/g, '')).replace(ROLE_SUFFIX, '');
  const gateway = isAdapter && owner ? owner : `${stem}Gateway`;
  return {
    summary: `Build the client once at start-up, and inject it into \`${gateway}\`${isAdapter ? '' : ', through which this code then makes its calls'}.`,
    improvedCode: gatewaySketch(file, built, client, gateway),
  };
}
