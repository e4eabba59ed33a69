// The columns that Python's ORMs can leave out of a query, and then fetch row by row.
import type { FlowField } from '../../../records/flow.js';
import type { Step } from '../../../records/steps.js';
import { ancestry, initializer } from '../../model/declarations.js';
import type { Relation } from '../../model/orm.js';
import type { Resolver } from '../../model/resolver.js';

/** The column that a field declares, if it is one. `call` gives the field its value. */
type ColumnNamer = (field: FlowField, call: Step | undefined) => string | undefined;

/** A primary key always comes with its row, so it is not among them. */
export function columnsOf(model: number, resolver: Resolver, nameOf: ColumnNamer): string[] {
  return ancestry(model, resolver).flatMap(({ file, declaration: { fields = [] } }) =>
    fields.flatMap((field) => {
      const call = initializer(file, field);
      const isKey = field.name === 'id' || (call && file.body.argument(call, -1, 'primary_key') === true);
      return isKey ? [] : (nameOf(field, call) ?? []);
    }),
  );
}

export function columnRelation(model: number, name: string, { program }: Resolver): Relation {
  const owner = program.type(model).declaration.name;
  return { name, owner, isMany: false, target: undefined, fetch: 'eager', isColumn: true };
}
