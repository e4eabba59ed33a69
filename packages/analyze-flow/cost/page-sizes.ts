// The most rows that a query gives, where its source says.
import type { Operand } from '../../records/flow.js';
import { stepOf } from '../../records/operands.js';
import { constantOf } from '../dataflow/operands.js';
import { queryLinks } from '../model/library-uses.js';
import { means } from '../model/meanings.js';
import type { Program } from '../model/program.js';
import type { SourceFile } from '../model/source-file.js';
import type { Query } from '../model/values.js';

export function pageSizeOf(query: Query, program: Program): number | undefined {
  for (const { file, step } of queryLinks(query)) {
    const size = sizeGivenAt(program.file(file), step);
    if (size !== undefined && size > 0) return size;
  }
  return undefined;
}

/** `limit(20)`, `paginate(per_page=20)`, `findMany({ take: 20 })` and `findAll(PageRequest.of(page, 20))`. */
function sizeGivenAt(file: SourceFile, call: number): number | undefined {
  const { body } = file;
  const { op, name, args, details } = body.step(call);
  const labelled = (step: number): Operand | undefined => {
    const { args: values, details: { labels = [] } = {} } = body.step(step);
    return values[labels.findIndex((label) => means(label ?? undefined, 'pageSize'))];
  };
  const inArgument = (operand: Operand): Operand | undefined => {
    const step = stepOf(body.origin(operand, call));
    const { op: kind, on, args: parts = [] } = body.steps[step] ?? {};
    if (kind === 'object') return labelled(step);
    return typeof on === 'string' && means(on, 'pageSize') ? parts[1] : undefined;
  };
  const own = op === 'call' && means(name, 'pageSize') && !details?.labels?.[0] ? args[0] : labelled(call);
  return constantOf(file, own ?? args.map(inArgument).find((size) => size !== undefined), call);
}
