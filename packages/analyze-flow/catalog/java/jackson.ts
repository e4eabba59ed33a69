// Jackson reads every property of the entities that a REST handler returns, and so loads their lazy relations.
import type { Annotation, Operand } from '../../../records/flow.js';
import { ancestry, annotationNamed } from '../../model/declarations.js';
import type { Framework } from '../../model/framework.js';
import type { Program } from '../../model/program.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import { rowQueryFix } from '../row-fix.js';
import { invocationOn, propertyParts, quotedIn, type Property } from '../shown-rows.js';
import { jpaOrm } from './jpa-relations.js';

const WRITES = /^(writeValueAs(String|Bytes)|valueToTree)$/;
const WRITES_BODY = /^(RestController|ResponseBody|Path)$/;
const HANDLES = /^((Get|Post|Put|Patch|Delete|Request)Mapping|GET|POST|PUT|PATCH|Override)$/;
/** These leave a property out, or have it written in a way that the source does not show. */
const HIDES = /^(JsonIgnore|JsonBackReference|JsonbTransient|XmlTransient|JsonSerialize|JsonIdentityReference)$/;
const WRITES_ITSELF = /^(JsonSerialize|JsonFilter|JsonIgnoreType|JsonAutoDetect)$/;

export const jackson: Framework = {
  name: 'Jackson',
  languages: ['java'],
  invocationAt(scope, step) {
    const { body, resolver } = scope;
    const { op, name, on, args } = body.step(step);
    const isWritten =
      op === 'return' ? isHandler(scope, step) : WRITES.test(name) && !/View/.test(body.producer(on)?.name ?? '');
    if (!isWritten) return undefined;
    const invocation = invocationOn(scope, op === 'return' ? bodyOf(scope, on, step) : args[0], step, ({ type }) =>
      propertyParts(type, jpaOrm, (model, properties, via) => shown(model, properties, via, resolver), resolver),
    );
    return invocation && !isReconfigured(resolver.program) ? { ...invocation, name: 'Jackson' } : undefined;
  },
  rowFix: rowQueryFix,
};

function isHandler({ body, file }: Scope, step: number): boolean {
  const { owner, annotations = [] } = file.function(body.functionOf(step));
  if (owner === undefined || !annotationNamed(annotations, HANDLES)) return false;
  const marks = [...annotations, ...(file.type(owner).annotations ?? [])];
  return annotationNamed(marks, WRITES_BODY) !== undefined && !annotationNamed(marks, /^JsonView$/);
}

/** What `ResponseEntity.ok(rows)`, `new ResponseEntity<>(rows, …)` or `Response.ok(rows).build()` carries. */
function bodyOf({ body }: Scope, result: Operand, step: number): Operand | undefined {
  for (let link = body.producer(body.origin(result, step)); link; link = body.producer(link.on)) {
    const carries = link.op === 'new' ? /^(Response|Http)Entity\b/ : /^(ok|body|entity)$/;
    if (carries.test(link.name) && link.args.length > 0) return link.args[0];
  }
  return result;
}

function shown(
  model: number,
  properties: readonly Property[],
  via: Property | undefined,
  resolver: Resolver,
): Property[] {
  const onClass = ancestry(model, resolver).flatMap(({ declaration }) => declaration.annotations ?? []);
  const hasValue = properties.some(({ annotations }) => annotationNamed(annotations, /^JsonValue$/));
  if (hasValue || annotationNamed(onClass, WRITES_ITSELF)) return [];
  const around = [...(via?.annotations ?? []), ...onClass];
  const ignoring = (mark: Annotation): boolean =>
    mark.name.endsWith('JsonIgnoreProperties') && !/allowGetters\s*=\s*true/.test(mark.arguments ?? '');
  const ignored = around.filter(ignoring).flatMap(quotedIn);
  const included = annotationNamed(around, /^JsonIncludeProperties$/);
  return properties.filter(({ name, annotations, isPublic }) => {
    const marked = annotationNamed(annotations, /^Json(Property|Getter)$/);
    const getter = annotationNamed([...annotations, ...onClass], /^(Getter|Data)$/);
    const isVisible =
      isPublic ||
      marked !== undefined ||
      (getter !== undefined && !/NONE|PRIVATE|PROTECTED/.test(getter.arguments ?? ''));
    const isLeftOut = ignored.includes(name) || (included !== undefined && !quotedIn(included).includes(name));
    return (
      isVisible && !isLeftOut && !annotationNamed(annotations, HIDES) && !marked?.arguments?.includes('WRITE_ONLY')
    );
  });
}

const reconfigured = new WeakMap<Program, boolean>();

/** Hibernate's module writes what is not loaded as null. A mix-in may leave anything out. */
function isReconfigured(program: Program): boolean {
  const known =
    reconfigured.get(program) ??
    program.files.some(({ id, language, role }) => {
      const { imports = [] } = language === 'java' && role === 'source' ? program.file(id) : {};
      return imports.some(({ module, name }) => module.includes('jackson.datatype.hibernate') || name === 'JsonMixin');
    });
  reconfigured.set(program, known);
  return known;
}
