// Where one template renders another.
import { variableOperand } from '../../../records/operands.js';
import { INCLUDE, RENDER } from '../../../records/templates.js';
import type { Context, Given, Rendering } from '../../model/rendering.js';
import { CONSTRUCTOR } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import { studlyCase } from '../../model/wording.js';
import { ContextReader } from './contexts.js';
import { namedBy } from './names.js';

export function includesIn(scope: Scope): Rendering[] {
  const { body, file } = scope;
  return body
    .find(0, ({ op, name }) => op === 'call' && (name === INCLUDE || name === RENDER))
    .map((step) => {
      const { name, args } = body.step(step);
      const found = namedBy(scope, args[0], step);
      const given = byName(scope, new ContextReader(scope).map(args[1], step).context, found.targets[0]);
      const sharesNames = name === INCLUDE;
      const processors = file.head.template === 'blade' && !sharesNames ? componentMethods(scope, found.name) : [];
      return {
        ...found,
        unfollowed: processors.length > 0 ? undefined : found.unfollowed,
        processors,
        file: file.id,
        step,
        sharesNames,
        contexts: sharesNames ? [given, localsAt(scope, step)] : [given],
      };
    });
}

/** What the class behind a Blade or Livewire component runs each time that its tag is rendered. */
function componentMethods({ file, resolver: { program, members } }: Scope, view: string): number[] {
  const path = view.split('.').map((part) => studlyCase(part.replaceAll('-', '_')));
  const type = program
    .typesNamed(file.language, path.at(-1) ?? '')
    .find((id) => program.summary(program.fileOfType(id)).path.endsWith(`/${path.join('/')}.php`));
  // A Blade component's `render` only names the view that the tag is taken to render already.
  const names = path[0] === 'Livewire' ? ['mount', 'render'] : [CONSTRUCTOR];
  return type === undefined ? [] : names.flatMap((name) => members.methods(type, name)[0]?.id ?? []);
}

/** A fragment's arguments may be given by position. */
function byName({ resolver }: Scope, context: Context, target: number | undefined): Context {
  if (target === undefined || !context.has('0')) return context;
  const { file, declaration } = resolver.program.function(target);
  const parameters = file.parametersOf(declaration);
  return new Map([...context].map(([key, given]) => [parameters[Number(key)]?.name ?? key, given]));
}

/** What the template has set by a step, outside the loops that have ended. */
function localsAt({ body, file }: Scope, step: number): Context {
  const holds = (assignment: number): boolean => {
    let block = body.step(assignment).parent;
    while (!/^(loop|function)$/.test(body.step(block).op)) block = body.step(block).parent;
    return assignment < step && body.contains(block, step);
  };
  return new Map(
    file.variables.flatMap(({ name }, variable): [string, Given[]][] =>
      body.assignmentsOf(variable).some(holds)
        ? [[name.replace(/^\$/, ''), [{ file: file.id, step, operand: variableOperand(variable) }]]]
        : [],
    ),
  );
}
