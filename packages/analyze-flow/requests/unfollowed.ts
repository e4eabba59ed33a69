// The calls below a function that could not be followed, and may hide round trips.
import { at, getOrCreate } from '../../common/collections.js';
import type { LostCall } from '../cost/call-graph.js';
import type { Costs } from '../cost/costs.js';
import { calleeText } from '../model/expression-text.js';
import type { Program } from '../model/program.js';
import type { EntryCost } from '../model/report.js';
import { IntList } from '../program/int-list.js';

const MOST_PER_FUNCTION = 5;
const NONE = -1;

export class Unfollowed {
  private readonly calls: readonly LostCall[];
  /** Per function, the positions of the nearest of them. In a large program, most functions have some. */
  private readonly nearest: Int32Array;
  private readonly described = new Map<number, EntryCost['unfollowed'][number]>();

  constructor(
    costs: Costs,
    private readonly program: Program,
  ) {
    const { graph } = costs;
    const mayCost = costlyNames(costs, program);
    this.calls = graph.entries.length > 0 ? graph.lostCalls.filter(mayCost) : [];
    this.nearest = new Int32Array(this.calls.length > 0 ? MOST_PER_FUNCTION * program.functionCount : 0).fill(NONE);

    const filled = new IntList();
    const give = (id: number, call: number): void => {
      const own = this.slotsOf(id);
      const free = own.indexOf(NONE);
      if (free < 0 || own.includes(call)) return;
      own[free] = call;
      filled.push(MOST_PER_FUNCTION * id + free);
    };
    this.calls.forEach((call, position) => give(call.function, position));
    for (let next = 0; next < filled.length; next++) {
      const slot = filled.get(next);
      for (const caller of graph.directCallersOf(Math.floor(slot / MOST_PER_FUNCTION)))
        give(caller, at(this.nearest, slot));
    }
  }

  below(functionId: number): EntryCost['unfollowed'] {
    const positions = [...this.slotsOf(functionId)].filter((position) => position !== NONE);
    return positions.map((position) =>
      getOrCreate(this.described, position, () => {
        const { function: id, step, text } = at(this.calls, position);
        const { file } = this.program.function(id);
        return { call: text ?? calleeText(file, step), file: file.path, line: file.body.step(step).line };
      }),
    );
  }

  private slotsOf(functionId: number): Int32Array {
    return this.nearest.subarray(MOST_PER_FUNCTION * functionId, MOST_PER_FUNCTION * (functionId + 1));
  }
}

/** A call with a name matters only if some function of that name makes a round trip. */
function costlyNames({ summaries }: Costs, program: Program): (call: LostCall) => boolean {
  const known = new Map<string, boolean>();
  const makesRoundTrip = (id: number): boolean =>
    summaries.of(id)?.effects.some(({ never, load }) => !never && !load) ?? false;
  return ({ function: id, name }) => {
    if (name === undefined) return true;
    const { language } = program.summary(program.fileOfFunction(id));
    return getOrCreate(known, `${language} ${name}`, () =>
      [...program.methodsNamed(language, name), ...program.functionsNamed(language, name)].some(makesRoundTrip),
    );
  };
}
