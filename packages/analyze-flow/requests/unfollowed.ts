// The calls below a function that could not be followed, and may hide round trips.
import { getOrCreate } from '../../common/collections.js';
import type { Costs } from '../cost/costs.js';
import { calleeText } from '../model/expression-text.js';
import type { Program } from '../model/program.js';
import type { EntryCost } from '../model/report.js';
import type { LostCall } from '../cost/call-graph.js';

const MOST_PER_FUNCTION = 5;

/** Per function, the nearest of them. */
export function unfollowedCalls(costs: Costs, program: Program): Map<number, EntryCost['unfollowed']> {
  const { graph, summaries } = costs;
  const makesRoundTrip = (id: number): boolean =>
    summaries.of(id)?.effects.some(({ never, load }) => !never && !load) ?? false;
  const mayCost = ({ function: id, name }: LostCall): boolean => {
    if (name === undefined) return true;
    const { language } = program.summary(program.fileOfFunction(id));
    return [...program.methodsNamed(language, name), ...program.functionsNamed(language, name)].some(makesRoundTrip);
  };
  const pending = graph.lostCalls.filter(mayCost).map(({ function: id, step, text }) => {
    const { file } = program.function(id);
    return { id, call: { call: text ?? calleeText(file, step), file: file.path, line: file.body.step(step).line } };
  });
  const byFunction = new Map<number, EntryCost['unfollowed']>();
  for (const { id, call } of pending) {
    const known = getOrCreate(byFunction, id, () => []);
    if (known.length === MOST_PER_FUNCTION || known.includes(call)) continue;
    known.push(call);
    for (const caller of graph.directCallersOf(id)) pending.push({ id: caller, call });
  }
  return byFunction;
}
