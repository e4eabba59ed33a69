// Binds a template's parameters by name. After its own, it has slots for the names that it only passes on.
import { getOrCreate } from '../../common/collections.js';
import type { Operand } from '../../records/flow.js';
import { givenAs, type Given, type Rendering } from '../model/rendering.js';
import type { Resolver } from '../model/resolver.js';
import type { Frameworks } from './frameworks.js';
import { givenTerm } from './givens.js';
import { ANY_SLOT, NO_INPUT, parameterInput, type Input } from './inputs.js';
import type { TermReader } from './term-reader.js';
import { constantTerm, eitherTerm } from './terms.js';
import { slotsOf, unitAt } from './units.js';

export class Templates {
  /** By template and name, the flags that it reads as off unless they are given: `isDetailed ?? false`. */
  private readonly flags = new Set<string>();
  private readonly names = new Map<number, readonly string[]>();

  constructor(
    private readonly resolver: Resolver,
    private readonly frameworks: Frameworks,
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
      if (!given && shared.includes(name)) return parameterInput(shared.indexOf(name) + 1);
      if (!given) return this.flags.has(`${target} ${name}`) ? { ...NO_INPUT, term: constantTerm(false) } : NO_INPUT;
      const inputs = given.map((one) =>
        isOwn(one) ? ownInput(one.operand, one.step) : { ...NO_INPUT, slots: ANY_SLOT, term: givenTerm(one, reader) },
      );
      const [first = NO_INPUT, ...others] = inputs;
      if (others.length === 0) return first;
      const variesIn = inputs.flatMap((input) => input.variesIn);
      return { ...first, slots: ANY_SLOT, variesIn, term: eitherTerm(inputs.map(({ term }) => term)) };
    };
    return [NO_INPUT, ...this.namesOf(target).map(inputNamed)];
  }

  private namesOf(template: number): readonly string[] {
    return getOrCreate(this.names, template, () => {
      const reached = new Set([template]);
      const names: string[] = [];
      const known = new Set<string>();
      for (const id of reached) {
        const { file, index } = this.resolver.program.function(id);
        for (const { keyword, variable } of slotsOf(file, index)) {
          const uses = file.body.usesOf(variable).map((use) => file.body.step(use));
          if (uses.some(({ name, args }) => name === '??' && args[1] === false))
            this.flags.add(`${template} ${keyword}`);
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
