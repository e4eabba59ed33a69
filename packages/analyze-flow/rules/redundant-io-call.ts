import { defectsAmong, type JudgedLoop } from './redundant-io-call/defects.js';
import { straightLineFindings } from './redundant-io-call/in-a-row.js';
import { judgedLoopsIn, loopFinding } from './redundant-io-call/in-loops.js';
import type { Rule } from './rule.js';

export const redundantIoCall: Rule = {
  id: 'redundant-io-call',
  title: 'Repeated remote/data call inside loop',
  category: 'Performance',
  severity: 'HIGH',
  readsTemplates: true,
  explanation: {
    reports:
      'A database or remote call that runs once per element of a loop, a task list or a serialized list, directly or through any chain of your own functions (trigger `loop`); one kind of call that is made more than `repeatedCallThreshold` times on one path (`repeated`); and the very same read made twice with no write between (`duplicate`).',
    why: 'Each call waits for a round trip. One per element is unnoticeable on test data, and is the usual reason why a request slows down as real data grows.',
    fix: 'Hoist a call whose arguments do not change. Read all keys with one query and look them up in memory. Gather writes into one bulk statement. Where an API has no batch form, make the calls concurrently, with a limit.',
    staysQuiet:
      "Chunked and paged batches, retries, failover, polling and consumer loops, worker pools, script runners, loops over table names or configured servers, loops that pause on each pass, a few constant elements, a `foreach` over an option, a call after which the loop is left or that only one element reaches, error handlers, several log entries in a row, one-time initialisation, a cached read whose key is no id or address, a loop over the application's handlers or providers, calls to another server or tenant's database on each pass, a fallback behind a prefetched value, look-ups that the library merges because they are started together, a look-up by key of a row that the session holds, flushes in a row, building a query, and in-memory look-alikes such as `Map.get`.",
  },
  start(context) {
    const { resolver, costs, settings, report } = context;
    const loops: JudgedLoop[] = [];
    return {
      withIo(file) {
        const scope = resolver.in(file);
        loops.push(...judgedLoopsIn(scope, context));
        if (!file.head.template) straightLineFindings(scope, costs, settings.repeatedCallThreshold).forEach(report);
      },
      finish() {
        for (const defect of defectsAmong(loops))
          context.inFile(resolver.program.function(defect[0].loop.unit).file, () =>
            report(loopFinding(resolver, defect)),
          );
      },
    };
  },
};
