// Sketches the function that two similar bodies could share.
import { variableOf } from '../../../records/operands.js';
import { CodeWriter, listed, signatureOf, type Parameter } from '../../fixes/code-writer.js';
import { expressionText } from '../../model/expression-text.js';
import type { FindingDraft } from '../../model/finding.js';
import type { FunctionEntry } from '../../model/program.js';
import { ELIDED, pascalCase } from '../../model/wording.js';
import { partsOf } from './substance.js';

const MOST_DIFFERENCES = 3;
/** Of the parts that differ, only these are values as they stand. A method's or a type's name is not. */
const LITERAL = /^("|-?\d|([tT]rue|[fF]alse)$)/;

export function sharedFunction(first: FunctionEntry, second: FunctionEntry): FindingDraft['recommendation'] {
  const code = new CodeWriter(first.file.dialect);
  const [firstParts, secondParts] = [partsOf(first), partsOf(second)];
  const differences = [onlyIn(firstParts, secondParts), onlyIn(secondParts, firstParts)];
  const name = code.functionName(sharedName(first, second));

  const [one, another] = [signatureOf(first.file, first.declaration), signatureOf(second.file, second.declaration)];
  const read = [readParameters(first), readParameters(second)] as const;
  const pairs = pairedParameters(...read);
  const [own = [], other = []] = differences;
  const isCopy = own.length + other.length === 0 && read.every(({ length }) => length === pairs.length);
  const needs = [...new Set([first, second].flatMap(takenFromAround))];
  const differsInLiterals =
    own.length === other.length &&
    own.length <= MOST_DIFFERENCES &&
    [...own, ...other].every((part) => LITERAL.test(part));
  // With another type, the same words can mean another overload.
  const differsInTypes =
    first.file.dialect.semantics.isNominal && pairs.some(([left, right]) => left.type !== right.type);
  const isOpen =
    needs.length > 0 || !differsInLiterals || differsInTypes || read.some(({ length }) => length > pairs.length);

  const caller = ({ file, declaration }: FunctionEntry, position: 0 | 1): string[] => {
    const signature = position === 0 ? one : another;
    const passed = [...(differsInLiterals ? (differences[position] ?? []) : []), ...(isOpen ? [ELIDED] : [])];
    const args = [...pairs.map((pair) => pair[position].name), ...passed];
    const call = `${signature.isAsync ? 'await ' : ''}${name}(${args.join(', ')})`;
    const returnsValue = file.body
      .find(declaration.step, ({ op, on }) => op === 'return' && on !== null)
      .some((step) => file.function(file.body.functionOf(step)).step === declaration.step);
    const statement = code.statement(returnsValue ? `return ${call}` : call);
    if (declaration.name === undefined)
      return [
        code.comment(`as the body of the callback at ${file.path.replace(/.*\//, '')}:${declaration.line}`),
        statement,
      ];
    return code.block(code.head(signature, declaration.owner !== undefined), [statement]);
  };

  const parameters = [
    ...pairs.map(([own, other]) => ({ name: own.name, type: commonType(own.type, other.type) })),
    ...(isCopy && !isOpen ? [] : [{ name: ELIDED }]),
  ];
  const returns = commonType(one.returns, another.returns);
  const shared = code.block(code.head({ name, parameters, returns, isAsync: one.isAsync }), [
    code.comment(
      `lines ${first.declaration.line}–${first.declaration.endLine} of ${first.file.path.replace(/.*\//, '')}, once`,
    ),
    ...(needs.length > 0 ? [code.comment(`they use ${listed(needs)}, which it must be given too`)] : []),
    ...(differsInTypes ? [code.comment('pass in, as a function, any step that depends on the type that differs')] : []),
  ]);
  const varying =
    own.length > 0 && other.length > 0 ? `${listed(own)} against ${listed(other)}` : listed([...own, ...other]);
  return {
    fix: 'extract-function',
    summary: isCopy
      ? `Keep one copy, as \`${name}\`, and call it from the others.`
      : `Move the common steps into \`${name}\`, and pass in what differs${varying && `: ${varying}`}.`,
    improvedCode: [...shared, '', ...caller(first, 0), '', ...caller(second, 1)].join('\n'),
  };
}

/** Twins with one signature may each read another part of it. */
function readParameters({ file, declaration }: FunctionEntry): Parameter[] {
  const declared = file.parametersOf(declaration);
  return (signatureOf(file, declaration).parameters ?? []).filter((_, position) => declared[position]?.reads !== 0);
}

/** The parameters that play one part in both: by name, and the others in their order if they are as many. */
function pairedParameters(first: readonly Parameter[], second: readonly Parameter[]): [Parameter, Parameter][] {
  const unmatched = second.filter((other) => !first.some(({ name }) => name === other.name));
  return first.flatMap((own): [Parameter, Parameter][] => {
    const namesake = second.find(({ name }) => name === own.name);
    const other = namesake ?? (first.length === second.length ? unmatched.shift() : undefined);
    return other ? [[own, other]] : [];
  });
}

/** What a body would lose by being moved into a plain function: its object, and the variables of those around it. */
function takenFromAround({ file, declaration: { step } }: FunctionEntry): string[] {
  const { body } = file;
  const operands = body.find(step, () => true).flatMap((index) => [body.step(index).on, ...body.step(index).args]);
  return operands.flatMap((operand) => {
    if (operand === 'this') return file.dialect.semantics.isNominal ? [] : [expressionText(file, operand)];
    const variable = file.variables[variableOf(operand)];
    if (!variable || variable.function === 0) return [];
    return variable.kind === 'receiver' || body.contains(file.function(variable.function).step, step)
      ? [variable.name]
      : [];
  });
}

/** Whether two types have a common base, or need a type parameter, is for the author to say. */
function commonType(first: string | undefined, second: string | undefined): string | undefined {
  return first === second ? first : ELIDED;
}

function onlyIn(parts: Set<string>, others: Set<string>): string[] {
  return [...parts].filter((part) => !others.has(part));
}

/** The words that the two names have in common: `exportOrders` and `exportUsers` share `export`. */
function sharedName(first: FunctionEntry, second: FunctionEntry): string {
  const wordsIn = ({ declaration }: FunctionEntry): string[] =>
    declaration.kind === 'constructor' ? ['Initialize'] : pascalCase(declaration.name ?? '').split(/(?=\p{Lu})/u);
  const common = wordsIn(first).filter((word) => word && wordsIn(second).includes(word));
  return common.length > 0 ? `${common.join(' ')} common` : 'shared steps';
}
