// Decorators that are expressions: their steps stand right before what they decorate.
import type { Annotation } from '../../../records/flow.js';
import type { Body } from '../../model/body.js';
import { NO_ARGUMENTS, type Decorator, type Thing } from '../../model/set-up.js';
import { lastSegment } from '../../model/type-text.js';
import type { Frame, Reader } from './frame.js';
import { known } from './things.js';

export function decoratorsOf(reader: Reader, thing: Thing): Decorator[] {
  const value = known(thing);
  const { program } = reader.resolver;
  if (value.kind !== 'function' && value.kind !== 'class') return [];
  const { file, declaration } = value.kind === 'function' ? program.function(value.id) : program.type(value.type);
  if (!declaration.annotations) return [];
  const frame = value.kind === 'function' ? reader.homeOf(value) : reader.topLevel(file.id);
  return decoratorsAt(reader, frame, declaration.step, declaration.annotations);
}

export function decoratorsAt(
  reader: Reader,
  frame: Frame,
  declared: number,
  annotations: readonly Annotation[],
): Decorator[] {
  const { body } = reader.scopeOf(frame);
  const found: Decorator[] = [];
  let before = declared;
  for (const annotation of annotations.toReversed()) {
    const name = lastSegment(annotation.name);
    const step = stepOfDecorator(body, before, name);
    if (step < 0) continue;
    before = step;
    const { op, args } = body.step(step);
    const value = reader.operand({ frame, step }, op === 'other' ? args[0] : step);
    found.unshift({ name, value, args: ('args' in value ? value.args : undefined) ?? NO_ARGUMENTS });
  }
  return found;
}

function stepOfDecorator(body: Body, before: number, name: string): number {
  const { parent } = body.step(before);
  for (let index = before - 1; index > parent; index--) {
    const step = body.step(index);
    if (step.parent !== parent || body.userOf(index) >= 0) continue;
    if (body.isBlock(index) || step.op === 'assign') break;
    const [used] = step.args;
    const written = step.op === 'other' ? (body.producer(used)?.name ?? used) : step.name;
    // A decorator that a variable holds has no name in its step.
    if (written === name || step.op === 'apply' || typeof written === 'number') return index;
  }
  return -1;
}
