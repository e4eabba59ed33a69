// Calls that go to another database or server on each pass, which no one batch could reach.
import type { Operand } from '../../records/flow.js';
import { stepOf } from '../../records/operands.js';
import type { Scope } from '../model/scope.js';
import { lastSegment } from '../model/type-text.js';
import type { Loop } from '../resolve/loops.js';

type Varies = (operand: Operand | undefined) => boolean;

const CONNECTS = /^(sessionmaker|create_(async_)?engine|create(Connection|Pool)|useDb|MongoClient)$/;
const CLIENT_TYPE = /(Client|API|Api)$/;
const ADDRESS = /^(base_?)?(url|uri)$|^(host(name)?|endpoint(_url)?)$/i;
const LONGEST_TRAIL = 5;

/** Whether a call opens a connection for the loop's element, or is made on one or given one. */
export function usesOwnConnection(scope: Scope, call: number, loop: Loop, varies: Varies): boolean {
  const { body } = scope;
  const leadsToOpening = (operand: Operand | undefined, atStep: number, depth: number): boolean => {
    const step = stepOf(body.origin(operand, atStep));
    if (step < 0 || depth > LONGEST_TRAIL || !body.contains(loop.block, step)) return false;
    const { on, args, name } = body.step(step);
    if (opens(scope, step, varies)) return true;
    // `scoped_session(sessionmaker(…))` wraps the connection, and Python's `with` hands it on.
    return leadsToOpening(on ?? (/session$|^with$/.test(name) ? args[0] : undefined), step, depth + 1);
  };
  const isConnection = (operand: Operand): boolean =>
    /(session|conn|connection|db|client)$/i.test(scope.nameOf(operand) ?? '');
  return [call, ...body.step(call).args.filter(isConnection)].some((operand) => leadsToOpening(operand, call, 0));
}

function opens(scope: Scope, step: number, varies: Varies): boolean {
  const { op, name, args, details } = scope.body.step(step);
  if ((op !== 'call' && op !== 'new') || !args.some(varies)) return false;
  if (CONNECTS.test(name) || (name === 'using' && scope.file.language === 'python')) return true;
  if (CLIENT_TYPE.test(name) && (op === 'new' || (/^[A-Z]/.test(name) && scope.file.language === 'python'))) {
    const options =
      scope.body.producer(args[0])?.op === 'object' ? scope.body.step(stepOf(args[0])) : { args, details };
    return options.args.some(
      (operand, position) => varies(operand) && ADDRESS.test(options.details?.labels?.[position] ?? ''),
    );
  }
  const managesContext = (id: number): boolean =>
    scope.resolver.program
      .function(id)
      .declaration.annotations?.some((annotation) => lastSegment(annotation.name).endsWith('contextmanager')) === true;
  return /_(session|connection)$/.test(name) && scope.callAt(step).targets.some(managesContext);
}
