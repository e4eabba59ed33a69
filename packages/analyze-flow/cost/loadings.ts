// What a unit loads on rows that it holds already: `rows.load('author')`, `row.author = …`, or a helper that does so.
import { append } from '../../common/collections.js';
import type { Operand } from '../../records/flow.js';
import { isLiteral, stepOf } from '../../records/operands.js';
import { ANYTHING } from '../model/orm.js';
import type { Orms } from './orms.js';
import type { TermReader } from './term-reader.js';
import { loadedTerm, rewritten, UNKNOWN_TERM, type Term } from './terms.js';

interface Loading {
  /** It holds from this step on. */
  from: number;
  paths: readonly string[];
}

export class Loadings {
  private byTerm: Map<string, Loading[]> | undefined;

  constructor(
    private readonly reader: TermReader,
    private readonly orms: Orms,
  ) {}

  /** A term with what has been loaded on its parts by a step. */
  applied(term: Term, step: number): Term {
    const byTerm = (this.byTerm ??= this.find());
    if (byTerm.size === 0) return term;
    const within = (whole: Term): Term => {
      const paths = (byTerm.get(whole.key) ?? []).flatMap(({ from, paths: loaded }) => (from < step ? loaded : []));
      return loadedTerm(
        rewritten(whole, (part) => (part === whole ? undefined : within(part))),
        paths,
      );
    };
    return within(term);
  }

  private find(): Map<string, Loading[]> {
    const { reader, orms } = this;
    const { scope } = reader;
    const { body, file } = scope;
    const found = new Map<string, Loading[]>();
    if (orms.of(file).length === 0) return found;
    const add = (subjects: readonly Operand[], step: number, from: number, paths: readonly string[]): void => {
      if (paths.length === 0) return;
      for (const subject of subjects)
        if (!isLiteral(subject)) append(found, reader.termOf(subject, step).key, { from, paths });
    };
    for (const step of body.find(file.function(reader.unit).step, ({ op }) => op === 'call' || op === 'assign')) {
      const { op, on, args } = body.step(step);
      const field = op === 'assign' ? body.producer(on) : undefined;
      if (field?.op === 'member' && orms.relationRead(file, field.name, false))
        add([field.on], step, step, [`${field.name}.${ANYTHING}`]);
      if (op !== 'call') continue;
      // The callback of `whenLoaded('author', …)` comes before its call, and runs only if that is loaded.
      const from = Math.min(step, ...args.filter((operand) => body.producer(operand)?.op === 'function').map(stepOf));
      add([on ?? args[0] ?? null], step, from, orms.loadedOnRows(scope, step));
      add(
        [on ?? 'this', ...args],
        step,
        step,
        scope.callAt(step).targets.flatMap((id) => orms.loadedIn(id)),
      );
    }
    found.delete(UNKNOWN_TERM.key);
    return found;
  }
}
