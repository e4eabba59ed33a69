// The calls that a query is made of.
import type { Operand } from '../../records/flow.js';
import { stepOf, variableOf } from '../../records/operands.js';
import type { Scope } from '../model/scope.js';
import { statementGivenTo } from '../model/sql-text.js';

const MOST_LINKS = 32;
/** The methods that filter or shape a query. */
export const CLAUSE =
  /where|filter|exclude|join|order|sort|group|having|limit|take|skip|include|^with$|related|preload|annotate|distinct|^select$|^values|pluck|populate|options|conflict/i;

/** The last call comes first. They are followed also where a variable holds it on the way. */
export function linksOf(scope: Scope, step: number): { links: number[]; root: Operand } {
  const { body } = scope;
  const links: number[] = [];
  let root: Operand = step;
  for (let at = step; links.length < MOST_LINKS;) {
    const producer = body.producer(root);

    const isQuery: boolean = root === step || addsClause(scope, root, at) || scope.valueOf(root, at).kind === 'handle';
    if (producer && (isQuery || /^(await|cast)$/.test(producer.op)) && producer.op !== 'index') {
      links.push((at = stepOf(root)));
      root = producer.on;
      continue;
    }
    const definition: number = isQuery && variableOf(root) >= 0 ? body.definitionOf(variableOf(root), at) : -1;
    if (
      definition < 0 ||
      definition >= at ||
      !/^(call|await)$/.test(body.producer(body.step(definition).args[0])?.op ?? '')
    )
      break;
    // What a module sets up once is the client, not the query.
    if (body.functionOf(definition) === 0 && body.functionOf(step) !== 0) break;
    const query = root;
    const addsToQuery = (use: number): boolean =>
      use > definition &&
      use < at &&
      body.step(use).on === query &&
      !scope.callAt(use).io &&
      (body.userOf(use) < 0 || CLAUSE.test(body.step(use).name));
    links.push(...body.usesOf(variableOf(query)).filter(addsToQuery).reverse());
    [root, at] = [body.step(definition).args[0] ?? null, definition];
  }
  return { links, root };
}

/** The SQL that one of a query's calls is given. */
export function statementOf(scope: Scope, step: number): string | undefined {
  return linksOf(scope, step)
    .links.map((link) => statementGivenTo(scope, link))
    .find(Boolean);
}

/** A call with arguments adds to the query if it is the library's, or gives a generated builder and no row. */
function addsClause(scope: Scope, operand: Operand, at: number): boolean {
  const producer = scope.body.producer(operand);
  if (producer?.op !== 'call' || producer.args.length === 0) return false;
  const value = scope.valueOf(operand, at);
  return (
    scope.callAt(stepOf(operand)).library !== undefined ||
    (value.kind === 'instance' && !scope.resolver.library.isModel(value.type))
  );
}
