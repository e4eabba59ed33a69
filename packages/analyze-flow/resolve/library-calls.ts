// What the catalog, and the user's own patterns, say of a call or a member.
import { textOf } from '../../records/operands.js';
import type { Call, Io, Request } from '../model/call.js';
import { expressionText } from '../model/expression-text.js';
import { forwarded, modelOf, queryAt, queryLinks } from '../model/library-uses.js';
import type { Scope } from '../model/scope.js';
import { statementGivenTo } from '../model/sql-text.js';
import type { MethodRule, Stack, Use } from '../model/stack.js';
import type { Handle } from '../model/values.js';

const WRITING_SQL =
  /^\W*(insert|update|delete|merge|replace|upsert|create|alter|drop|truncate)\b|^\W*with\b.*\b(insert\s+into|update\s+\w+\s+set|delete\s+from)\b/is;
const READING_SQL = /^\W*(select|with|show|from)\b/i;
/** A statement that is put together elsewhere, and goes by a name such as `insertSql`. */
const NAMED_AS_WRITING = /^([\w$]+(\.|->|::))*[_$]*(insert|update|delete|upsert)_?(sql|query|statement|stmt)$/i;
/** These change how a connection behaves, and no data. */
const SETS_UP_CONNECTION = /^\s*(pragma|set)\s[^;]*;?\s*$/i;

/** The call, if the role has a rule for it. */
export function libraryCall(scope: Scope, handle: Handle, name: string, index: number): Call | undefined {
  const use: Use = { handle, name, step: scope.body.step(index), index, scope };
  const rule = handle.role.methods?.find((candidate) => candidate.name.test(name) && (candidate.when?.(use) ?? true));
  if (!rule) return undefined;
  const io = rule.io && {
    stack: handle.stack,
    access: accessOf(rule, use),
    confidence: handle.confidence,
    model: modelOf(use),
    batched: rule.batched,
    merged: rule.merged,
    isQueued: rule.isQueued,
  };
  return { ...forwarded(rule, use), library: { handle, rule }, io };
}

/** A call that leads nowhere known, as a library's if the call itself shows that it is. Any other stays as it is. */
export function orRecognizedCall(call: Call, request: Request): Call {
  if (call.targets.length + call.overrides.length > 0 || call.library) return call;
  const { scope, index, name } = request;
  const handle = scope.conventions.unknownReceiver(request);
  const recognized = handle && libraryCall(scope, handle, name, index);
  return recognized ? { ...recognized, declaration: call.declaration, receiver: call.receiver } : call;
}

function accessOf({ io }: MethodRule, use: Use): Io['access'] {
  if (io === 'read' || io === 'write') return io;
  if (io === 'sql' && SETS_UP_CONNECTION.test(textOf(use.step.args[0]) ?? '')) return 'read';
  const texts = argumentTexts(use);
  if (io === 'sql') {
    texts.push(statementGivenTo(use.scope, use.index) ?? '');
    if (texts.some((text) => WRITING_SQL.test(text) || NAMED_AS_WRITING.test(text))) return 'write';
    return texts.some((text) => READING_SQL.test(text)) || !/exec(?!ute_?(scalar|reader))|update|run/i.test(use.name)
      ? 'read'
      : 'write';
  }
  const isWriteVerb = /(^|\.|method\W{1,4}|Method)(post|put|patch|delete)(\b|[A-Z_])/i;
  return [use.name, ...texts].some((text) => isWriteVerb.test(text)) ? 'write' : 'read';
}

/** The names and arguments of the calls that led to this one, each as the code that it came from. */
function argumentTexts(use: Use): string[] {
  return [...queryLinks(queryAt(use))].flatMap(({ file: id, step: index }) => {
    const file = use.scope.resolver.program.file(id);
    const { name, args } = file.body.step(index);
    const origins = args.slice(0, 4).map((operand) => file.body.origin(operand, index));
    return [
      `.${name}`,
      ...origins.map((operand) => textOf(operand) ?? expressionText(file, operand).replace(/^[f$](?=")/, '')),
    ];
  });
}

/** The user's `dbCallPatterns` and `externalCallPatterns`, as stacks of their own. */
export function configuredStacks(
  patterns: Record<Stack['backend'], readonly string[]>,
): { stack: Stack; pattern: RegExp }[] {
  return (['database', 'remote'] as const).flatMap((backend) =>
    patterns[backend].map((source) => ({
      stack: {
        name: backend === 'database' ? 'dbCallPatterns' : 'externalCallPatterns',
        languages: [],
        backend,
        roles: {},
      },
      pattern: new RegExp(`^(?:${source})$`),
    })),
  );
}
