// The fix for I/O in a serializer's method: the view has to fetch it, since only the view sees all rows.
import { calleeText } from '../../model/expression-text.js';
import { advice, type Advice } from '../../model/finding.js';
import type { RowCall } from '../../model/framework.js';
import { rowQueryFix } from '../row-fix.js';

/** What the database can work out beside each row, so that no rows need to be fetched for it. */
const ANNOTATIONS = new Map([
  ['count', 'Count(…, filter=Q(…))'],
  ['exists', 'Exists(….filter(…=OuterRef("pk")))'],
  ['aggregate', 'Subquery(….filter(…=OuterRef("pk")).values(…))'],
]);

export function serializerFix(call: RowCall): Advice {
  const { scope, step, row, isInvariant, end } = call;
  const { file, body, resolver } = scope;
  if (!isInside(call)) return rowQueryFix(call);
  const { name: method = '' } = file.function(file.outermostNamed(body.functionOf(step)));
  const field = method.startsWith('get_') ? method.slice('get_'.length) : 'extra';
  const callee = calleeText(file, step);
  const inView = (fix: string, summary: string, fetching: string, result: string): Advice =>
    advice(fix, summary, ['# In the view', fetching, '', `def ${method}(self, ${row}):`, `    … ${result} …`]);

  if (isInvariant)
    return inView(
      'hoist',
      `\`${callee}\` is the same for every row. Call it once in the view, and pass the result in the serializer's context.`,
      `context["${field}"] = ${callee}(…)`,
      `self.context["${field}"]`,
    );
  const last = resolver.program.function(end.function).file.body.step(end.step).name;
  const annotation = ANNOTATIONS.get(last);
  if (end.io.stack.name === 'Django ORM' && annotation)
    return inView(
      'batch-read',
      `Have the view's query work out what \`${callee}\` gives, with an annotation, and only read it in \`${method}\`.`,
      `queryset.annotate(loaded_${field}=${annotation})`,
      `${row}.loaded_${field}`,
    );
  if (end.io.stack.name === 'Django ORM')
    return inView(
      'batch-read',
      `Have the view's query load what \`${callee}\` reads, with a \`Prefetch\` or an annotation, and only read it in \`${method}\`.`,
      `queryset.prefetch_related(Prefetch(…, queryset=…, to_attr="loaded_${field}"))`,
      `${row}.loaded_${field}`,
    );
  return inView(
    'batch-read',
    `Fetch what \`${callee}\` gives for the whole page in the view, and pass it in the serializer's context.`,
    `context["${field}_by_pk"] = …  # one call for all rows of the page`,
    `self.context["${field}_by_pk"][${row}.pk]`,
  );
}

function isInside({ scope: { file, resolver }, step, method }: RowCall): boolean {
  const { file: home, declaration } = resolver.program.function(method);
  return home.id === file.id && declaration.kind !== 'module' && file.body.contains(declaration.step, step);
}
