// What can fix a function's signature, other than its own callers.
import type { FlowFunction, Operand } from '../../../records/flow.js';
import { isLiteral, variableOf } from '../../../records/operands.js';
import type { Step } from '../../../records/steps.js';
import type { FunctionEntry } from '../../model/program.js';
import type { Resolver } from '../../model/resolver.js';
import type { SourceFile } from '../../model/source-file.js';
import { hasForeignBase, isPrivate } from '../unused-code/functions.js';
import { signature } from '../unused-code/sketches.js';

const MOST_NAMESAKES = 40;
/** Verbs that frameworks and standard interfaces call by name, with no base type to show it. */
const CONVENTIONAL = /^(handle|Read|Write|Scan|Format|Seek)$/;
const UNFINISHED = /(UnsupportedOperation|NotImplemented|NotSupported)Exception$/;
const HANDLER_PARAMETER = /^\$?(request|req|res|response|next|sender)$/;

/** A body that does nothing, gives a constant or only throws holds a place for a real one. */
export function isStub(file: SourceFile, definition: FlowFunction): boolean {
  const { body } = file;
  const steps = body.find(definition.step, ({ name }) => name !== 'default').map((step) => body.step(step));
  // A bare `return` gives the named results, which nothing here has set.
  const isUnsetResult = (operand: Operand): boolean =>
    file.dialect.upkeep.hasNamedResults === true &&
    (file.variables[variableOf(operand)]?.traits?.includes('reference') ?? false);
  const isConstant = ({ op, on, args }: Step): boolean =>
    op === 'return'
      ? on === null || isLiteral(on) || on === 'this' || typeof on === 'number'
      : args.every((part) => isLiteral(part) || isUnsetResult(part)) && /^(list|object|cast)$/.test(op);
  const last = steps.at(-1);
  const onlyThrows = last?.op === 'throw' && last.parent === definition.step && steps.length <= 3;
  const refuses = ({ op, name }: Step): boolean => op === 'new' && UNFINISHED.test(name);
  const onlyRefuses = steps.some(refuses) && steps.every((step) => refuses(step) || hasNoEffect(step));
  return onlyThrows || onlyRefuses || steps.every(isConstant);
}

function hasNoEffect({ op, name, args }: Step): boolean {
  return op === 'call'
    ? args.length === 0 && /^(get|is)[A-Z]/.test(name)
    : /^(choice|arm|member|operator|throw)$/.test(op);
}

/** Whether a base type, a subtype, an interface or a convention shares the function's signature. */
export function sharesSignature(resolver: Resolver, entry: FunctionEntry): boolean {
  const { file, declaration } = entry;
  const { name = '', owner, receiver } = declaration;
  const isSealedOff = declaration.modifiers?.includes('private') ?? false;
  if (isSealedOff) return false;
  if (owner === undefined && receiver === undefined) return hasTwin(resolver, entry);
  if (CONVENTIONAL.test(name) || file.dialect.upkeep.unusedCode.conventionalMethods?.test(name)) return true;
  const isNominal = file.dialect.semantics.isNominal;
  if (isNominal && declaration.modifiers?.includes('static')) return followsPattern(resolver, entry);
  if (hasForeignBase(resolver, entry)) return true;
  // Where types match by shape, any method of the same name may be its counterpart.
  if (!isNominal || owner === undefined) return resolver.program.methodsNamed(file.language, name, 2).length > 1;

  const type = file.head.firstType + owner;
  if (resolver.members.methods(type, name).some((method) => method.owner.type !== type)) return true;
  const subtypes = resolver.types.subtypes(type);
  if (subtypes.length === 0) return resolver.program.typesExtending(file.language, file.type(owner).name, 1).length > 0;
  return subtypes.some((subtype) =>
    resolver.members.methods(subtype, name).some((method) => method.owner.type !== type),
  );
}

/** Several types have a static method with this very header, so that they can be called alike. */
function followsPattern({ program }: Resolver, { file, declaration }: FunctionEntry): boolean {
  const header = signature(file, declaration);
  const alike = program.methodsNamed(file.language, declaration.name ?? '', MOST_NAMESAKES).filter((id) => {
    const other = program.function(id);
    return signature(other.file, other.declaration) === header;
  });
  return alike.length > 2;
}

/** A function of the same name and parameters in another file: a platform's variant, or a plug-in's entry point. */
function hasTwin({ program }: Resolver, { id, file, declaration }: FunctionEntry): boolean {
  const namesakes = program.functionsNamed(file.language, declaration.name ?? '');
  if (namesakes.length > MOST_NAMESAKES) return true;
  return namesakes.some(
    (other) =>
      other !== id && program.function(other).declaration.parameters?.length === declaration.parameters?.length,
  );
}

/** A view or a middleware may be routed to from outside the code, even where the code calls it too. */
export function isHandlerParameter(file: SourceFile, definition: FlowFunction, name: string): boolean {
  return !file.dialect.semantics.isNominal && HANDLER_PARAMETER.test(name) && !isPrivate(file, definition);
}
