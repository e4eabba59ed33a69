// Finds a file's controllers: classes, or the request handlers that stand outside any.
import { groupBy } from '../../../common/collections.js';
import type { FlowFunction, FlowType } from '../../../records/flow.js';
import { annotationNamed } from '../../model/declarations.js';
import { folderOf } from '../../model/program.js';
import type { SourceFile } from '../../model/source-file.js';
import { simpleTypeName } from '../../model/type-text.js';
import type { Controllers } from '../../model/upkeep/design.js';

const CONTROLLER_ANNOTATION = /^(Rest|Api|Json)?Controller$/;
const CONTROLLER_BASE = /^(\w*Controller|ControllerBase)$/;
/** Kubernetes and user interfaces have controllers of another kind. */
const OTHER_CONTROLLER = /(Abort|View|Animation)Controller$/;

export interface Controller {
  /** Absent for the handlers of a file. */
  name: string | undefined;
  /** Absent where the file does not declare it. */
  line: number | undefined;
  /** Names a partial class or a receiver's type, whose methods may be spread over several files. */
  partialName?: string;
  functions: FlowFunction[];
}

export function controllersIn(file: SourceFile): Controller[] {
  const { controllers = {} } = file.dialect.upkeep;
  const classes = file.types.flatMap((type, index) => {
    if (controllers.hasOnlyHandlers || !isController(type, controllers)) return [];
    const functions = file.functions.filter(({ owner, kind }) => owner === index && kind !== 'constructor');
    const partialName = type.modifiers?.includes('partial') ? file.qualifiedTypeName(index) : undefined;
    return [{ name: type.name, line: type.line, partialName, functions }];
  });
  if (classes.length > 0) return classes;
  const handlers = file.functions.filter((definition) => controllers.isHandler?.(file, definition));
  // A handler that a method returns or registers belongs to that method's type.
  const ownerOf = ({ step }: FlowFunction): string | undefined =>
    file.functions[file.outermostNamed(file.body.functionOf(step))]?.receiver;
  return [...groupBy(handlers, ownerOf)].map(([name, functions]) => ({
    name,
    line: file.types.find((type) => type.name === name)?.line,
    partialName: name && `${folderOf(file.path)} ${name}`,
    functions,
  }));
}

function isController(type: FlowType, controllers: Controllers): boolean {
  const { name, kind, annotations, bases = [] } = type;
  if (kind === 'interface' || OTHER_CONTROLLER.test(name)) return false;
  return (
    name.endsWith('Controller') ||
    annotationNamed(annotations, CONTROLLER_ANNOTATION) !== undefined ||
    bases.some((base) => CONTROLLER_BASE.test(simpleTypeName(base))) ||
    controllers.isController?.(type) === true
  );
}
