// Finds a file's controllers: classes, or the request handlers that stand outside any.
import { groupBy } from '../../../common/collections.js';
import type { FlowFunction, FlowType } from '../../../records/flow.js';
import { folderOf } from '../../model/program.js';
import type { SourceFile } from '../../model/source-file.js';
import { lastSegment, simpleTypeName } from '../../model/type-text.js';

const CONTROLLER_ANNOTATION = /^(Rest|Api|Json)?Controller$/;
const CONTROLLER_BASE = /^(\w*Controller|ControllerBase|MethodView)$/;
const ROUTE_DECORATOR = /\.(route|get|post|put|patch|delete)$/;
const GO_REQUEST = /^(http\.ResponseWriter|(gin|echo)\.Context|fiber\.Ctx)$/;
/** Kubernetes and user interfaces have controllers of another kind. */
const OTHER_CONTROLLER = /(Abort|View|Animation)Controller$/;

export interface Controller {
  /** Absent for the handlers of a file. */
  name: string | undefined;
  /** Absent where the file does not declare it. */
  line: number | undefined;
  /** Names a partial class or a Go type, whose methods may be spread over several files. */
  partialName?: string;
  functions: FlowFunction[];
}

export function controllersIn(file: SourceFile): Controller[] {
  const classes = file.types.flatMap((type, index) => {
    if (file.language === 'go' || !isController(type)) return [];
    const functions = file.functions.filter(({ owner, kind }) => owner === index && kind !== 'constructor');
    const partialName = type.modifiers?.includes('partial') ? file.qualifiedTypeName(index) : undefined;
    return [{ name: type.name, line: type.line, partialName, functions }];
  });
  if (classes.length > 0) return classes;
  const handlers = file.functions.filter((definition) => isHandler(file, definition));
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

function isController({ name, kind, annotations = [], bases = [] }: FlowType): boolean {
  if (kind === 'interface' || OTHER_CONTROLLER.test(name)) return false;
  const isAnnotated = (pattern: RegExp): boolean =>
    annotations.some((annotation) => pattern.test(lastSegment(annotation.name)));
  return (
    name.endsWith('Controller') ||
    isAnnotated(CONTROLLER_ANNOTATION) ||
    (name.endsWith('Resource') && isAnnotated(/^Path$/)) ||
    bases.some((base) => CONTROLLER_BASE.test(simpleTypeName(base)))
  );
}

/** A service may take the request as its context. Unlike a handler, it returns a result, or in Gin an error. */
function isGoService(file: SourceFile, definition: FlowFunction): boolean {
  const { receiver = '', returns } = definition;
  if (returns === undefined || !/(Service|Repo|Repository|Dao)$/.test(receiver)) return false;
  return returns !== 'error' || file.parametersOf(definition).some(({ type }) => type === 'gin.Context');
}

function isHandler(file: SourceFile, definition: FlowFunction): boolean {
  switch (file.language) {
    case 'python':
      return definition.annotations?.some(({ name }) => ROUTE_DECORATOR.test(name)) ?? false;
    case 'go':
      if (isGoService(file, definition)) return false;
      return (
        definition.receiver?.endsWith('Controller') === true ||
        (!/middleware/i.test(file.path) && file.parametersOf(definition).some(({ type = '' }) => GO_REQUEST.test(type)))
      );
    case 'javascript':
    case 'typescript': {
      const [request, response] = file.parametersOf(definition);
      return (
        /^_?req(uest)?$/.test(request?.name ?? '') &&
        /^(res|response|reply)$/.test(response?.name ?? '') &&
        !/middleware/i.test(file.path)
      );
    }
    default:
      return false;
  }
}
