// Binds a template's parameters by name. After its own, it has slots for the names that it only passes on.
import { getOrCreate } from '../../common/collections.js';
import type { Operand } from '../../records/flow.js';
import { givenAs, type Given, type Rendering } from '../model/rendering.js';
import type { Resolver } from '../model/resolver.js';
import type { Frameworks } from './frameworks.js';
import { ANY_SLOT, NO_INPUT, parameterInput, type Input } from './inputs.js';
import { queriedAt } from './list-terms.js';
import { Loadings } from './loadings.js';
import type { Orms } from './orms.js';
import { TermReader } from './term-reader.js';
import { eitherTerm, filledIn, UNKNOWN_TERM, type Term } from './terms.js';
import { argumentsAt, slotsOf, unitAt } from './units.js';

export class Templates {
  private readonly names = new Map<number, readonly string[]>();

  constructor(
    private readonly resolver: Resolver,
    private readonly frameworks: Frameworks,
    private readonly orms: Orms,
  ) {}

  /** By the target's slots. `ownInput` reads an operand of the unit that renders. */
  inputsOf(
    rendering: Rendering,
    target: number,
    reader: TermReader,
    ownInput: (operand: Operand, step: number) => Input,
  ): Input[] {
    const { scope, unit } = reader;
    const shared = rendering.sharesNames ? this.namesOf(scope.file.head.firstFunction + unit) : [];
    const isOwn = ({ file, step, value }: Given): boolean =>
      !value && file === scope.file.id && unitAt(scope, step) === unit;
    const inputNamed = (name: string): Input => {
      const given = givenAs(name, rendering);
      if (!given) return shared.includes(name) ? parameterInput(shared.indexOf(name) + 1) : NO_INPUT;
      const inputs = given.map((one) =>
        isOwn(one) ? ownInput(one.operand, one.step) : { ...NO_INPUT, slots: ANY_SLOT, term: this.termOf(one, reader) },
      );
      const [first = NO_INPUT, ...others] = inputs;
      if (others.length === 0) return first;
      const variesIn = inputs.flatMap((input) => input.variesIn);
      return { ...first, slots: ANY_SLOT, variesIn, term: eitherTerm(inputs.map(({ term }) => term)) };
    };
    return [NO_INPUT, ...this.namesOf(target).map(inputNamed)];
  }

  /** An expression of another function, in terms of the one that renders. */
  private termOf({ file, step, operand, value, calledAt }: Given, caller: TermReader): Term {
    const scope = this.resolver.in(this.resolver.program.file(file));
    if (value) return queriedAt(scope, operand, step, value);
    const reader = new TermReader(scope, unitAt(scope, step), this.orms, 1);
    const term = new Loadings(reader, this.orms).applied(reader.termOf(operand, step), step);
    if (calledAt === undefined) return filledIn(term, () => UNKNOWN_TERM);
    const given = argumentsAt(caller.scope, calledAt, scope.file.head.firstFunction + reader.unit);
    return filledIn(term, (slot) => caller.termOf(given[slot], calledAt));
  }

  private namesOf(template: number): readonly string[] {
    return getOrCreate(this.names, template, () => {
      const reached = new Set([template]);
      const names: string[] = [];
      const known = new Set<string>();
      for (const id of reached) {
        const { file, index } = this.resolver.program.function(id);
        for (const { keyword } of slotsOf(file, index)) {
          if (id === template || !known.has(keyword)) names.push(keyword);
          known.add(keyword);
        }
        const scope = this.resolver.in(file);
        for (const { step, targets, sharesNames } of this.frameworks.renderingsIn(scope))
          if (sharesNames && unitAt(scope, step) === index) for (const target of targets) reached.add(target);
      }
      return names;
    });
  }
}
