// What an author has told another linter to accept is not reported again.
import type { Annotation, Directive } from '../../../records/flow.js';
import type { SourceFile } from '../../model/source-file.js';
import type { Fault, Linters } from '../../model/upkeep/unused-code.js';

export interface Place {
  line: number;
  function: number;
  annotations?: readonly Annotation[] | undefined;
}

const SUPPRESSING_ANNOTATION = /(^|\.)Suppress(Warnings|Message|FBWarnings)?(Attribute)?$/;
/** The names of a fault in every language: plain words, and Sonar's rules. */
const COMMON_CHECKS: Record<Fault, RegExp> = {
  variable: /unused|S1481|S1854/i,
  parameter: /unused|S1172/i,
  function: /unused(?!.?(local|formal|param|arg|import))|deadcode|S1144/i,
  unreachable: /unreachable|S1763/i,
};
const ALL_CHECKS = /NOSONAR|["'(=:]\s*all\s*(["')]|$)/;
/** How far above a function's name its doc comment or first attribute may be. */
const HEADER_LINES = 8;

export function isAcceptedByLinter(file: SourceFile, place: Place, fault: Fault): boolean {
  const { checks, blanket, restores } = file.dialect.upkeep.unusedCode.linters ?? {};
  const covers = (text: string): boolean =>
    [COMMON_CHECKS[fault], checks?.[fault], ALL_CHECKS, blanket].some((pattern) => pattern?.test(text));
  const isAnnotated = annotationsAround(file, place).some(
    (annotation) => SUPPRESSING_ANNOTATION.test(annotation.name) && covers(annotation.arguments ?? ''),
  );
  if (isAnnotated) return true;
  const directive = file.directives.findLast((each) => reaches(file, each, place) && covers(each.text));
  return directive !== undefined && !restores?.test(directive.text);
}

function reaches(file: SourceFile, { line, text, trailing }: Directive, place: Place): boolean {
  const says = (kind: Exclude<keyof Linters, 'checks'>): boolean =>
    file.dialect.upkeep.unusedCode.linters?.[kind]?.test(text) ?? false;
  if (line === place.line) return true;
  if (line > place.line) return trailing === true && says('coversSignature') && endsSignature(file, line, place);
  const header = place.function > 0 ? file.function(place.function).line : 0;
  if (trailing) return line === header && says('coversFunction');
  if (line === place.line - 1 || says('holdsFromHereOn')) return true;
  if (line >= header || header - line > HEADER_LINES || says('coversOneLine')) return false;
  return !file.functions.some(({ endLine }) => endLine >= line && endLine < header);
}

/** A formatter moves the comment of a long signature to its last line. */
function endsSignature(file: SourceFile, line: number, place: Place): boolean {
  const [first] = place.function > 0 ? file.body.children(file.function(place.function).step) : [];
  return first !== undefined && line < file.body.step(first).line;
}

function annotationsAround(file: SourceFile, place: Place): Annotation[] {
  const annotations = [...(place.annotations ?? [])];
  for (let index: number | undefined = place.function; index; index = file.function(index).parent) {
    const definition = file.function(index);
    annotations.push(...(definition.annotations ?? []));
    for (let type = definition.owner; type !== undefined; type = file.type(type).outer) {
      annotations.push(...(file.type(type).annotations ?? []));
    }
  }
  return annotations;
}
