// What an author has told another linter to accept is not reported again.
import type { Annotation, Directive } from '../../../records/flow.js';
import type { SourceFile } from '../../model/source-file.js';

export interface Place {
  line: number;
  function: number;
  annotations?: readonly Annotation[] | undefined;
}

const SUPPRESSING_ANNOTATION = /(^|\.)Suppress(Warnings|Message|FBWarnings)?(Attribute)?$/;
/** These name no check, so they cover all. */
const BLANKET = /(noqa|nolint)(?!\s*:)|NOPMD|NOSONAR|eslint-disable(-next)?(-line)?\s*(\*\/|--|$)|warning disable\s*$/;
const ALL_CHECKS = /["'(=:]\s*(all|PMD|PHPMD)\s*(["')]|$)/;
const HOLDS_FROM_HERE_ON = /eslint-disable(?!-)|pylint: ?disable(?!-next)|ReSharper disable (?!once)|pragma warning/;
/** How far above a function's name its doc comment or first attribute may be. */
const HEADER_LINES = 8;

/** `checks` matches the names that other linters have for the same fault. */
export function isAcceptedByLinter(file: SourceFile, place: Place, checks: RegExp): boolean {
  const covers = (text: string): boolean => checks.test(text) || BLANKET.test(text) || ALL_CHECKS.test(text);
  const isAnnotated = annotationsAround(file, place).some(
    (annotation) => SUPPRESSING_ANNOTATION.test(annotation.name) && covers(annotation.arguments ?? ''),
  );
  if (isAnnotated) return true;
  const directive = file.directives.findLast((each) => reaches(file, each, place) && covers(each.text));
  return directive !== undefined && !directive.text.includes('warning restore');
}

function reaches(file: SourceFile, { line, text, trailing }: Directive, place: Place): boolean {
  if (line === place.line) return true;
  if (line > place.line) return trailing === true && text.includes('pylint') && endsSignature(file, line, place);
  const header = place.function > 0 ? file.function(place.function).line : 0;
  if (trailing) return line === header && /pylint|nolint/.test(text);
  if (line === place.line - 1 || HOLDS_FROM_HERE_ON.test(text)) return true;
  if (line >= header || header - line > HEADER_LINES || text.includes('eslint')) return false;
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
