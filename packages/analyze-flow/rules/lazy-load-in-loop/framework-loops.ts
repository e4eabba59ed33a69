// Follows rows into the code that a framework runs for each of them: serializers, API resources and transformers.
import { renderingAt, type Rendering } from '../../catalog/php/renderings.js';
import { serializedList, type SerializerPart } from '../../catalog/python/serializer-fields.js';
import { argumentFacts } from '../../io/guards.js';
import { UNRESOLVED } from '../../model/call.js';
import { renderingLoop } from '../../resolve/loops.js';
import type { Site } from '../../resolve/sites.js';
import type { Place, Rows } from './rows.js';
import type { Tracer } from './tracer.js';

/** False if the call hands no rows to a framework. */
export function followFramework(tracer: Tracer, place: Place): boolean {
  const { step, frame } = place;
  const rendering = renderingAt(frame.scope, step);
  if (rendering) render(tracer, place, rendering);
  const list = serializedList(frame.scope, step);
  if (!list) return rendering !== undefined;
  const loop = { kind: 'callback', step, block: step, source: list.rows } as const;
  const row = tracer.oneOf(place, tracer.rowsOf(place, list.rows), loop);
  if (row) serialize(tracer, place, row, list.parts);
  return true;
}

/** A method that a resource does not have is its row's. */
export function passOn(
  tracer: Tracer,
  place: Place,
  row: Rows,
  given: readonly (Rows | undefined)[],
): Rows | undefined {
  const { resolver, body } = place.frame.scope;
  const [method] = row.model === undefined ? [] : resolver.members.methods(row.model, body.step(place.step).name);
  return method && tracer.follow(place, callOf(place, method.id), { ...row, resource: undefined }, given);
}

function render(tracer: Tracer, place: Place, { method, rows, resource }: Rendering): void {
  const given = tracer.rowsOf(place, rows);
  const loop = renderingLoop(place.frame.scope, place.step);
  const row = loop ? tracer.oneOf(place, given, loop) : given;
  if (!row || row.isMany) return;
  if (resource === undefined) tracer.follow(place, callOf(place, method), undefined, [row]);
  else tracer.follow(place, callOf(place, method), { ...row, resource }, []);
}

function serialize(tracer: Tracer, place: Place, row: Rows, parts: readonly SerializerPart[]): void {
  const { scope } = place.frame;
  const { resolver } = scope;
  for (const part of parts) {
    if (part.kind === 'method') {
      tracer.follow(place, callOf(place, part.id), undefined, [row]);
      continue;
    }
    // A field's declaration stands in for the framework's code that reads it.
    const calledAt = { ...place, facts: argumentFacts(scope, { step: place.step, call: UNRESOLVED }) };
    const home = resolver.in(resolver.program.file(part.file));
    const field = { frame: { scope: home, function: 0, rows: new Map(), calledAt }, step: part.step };
    const related = part.path.reduce<Rows | undefined>((from, name) => tracer.relation(field, from, name), row);
    tracer.use(field, related, 'all');
    if (related) serialize(tracer, field, { ...related, isMany: false, pending: undefined }, part.parts);
  }
}

function callOf({ step }: Place, target: number): Site {
  return { step, call: { ...UNRESOLVED, targets: [target] } };
}
