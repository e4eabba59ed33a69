import type { Conventions } from '../model/conventions.js';

/** Names that libraries of every language use alike. */
export const commonNames: Conventions = {
  // Protocol buffers.
  fileRoles: { generated: { paths: /(\.pb|\.pb\.gw|_pb2|_pb2_grpc)\.\w+$/i } },
  // A job queue runs its function in a worker.
  defersCallback: /^enqueue(_\w+)?$/,
  locators: /^(get|make|resolve|inject|getInstance)$/,
  clientNames: /^db$/,
  queryTypes: /(Query|Builder|Repository|Relation|Select|Has(One|Many)\w*|BelongsTo\w*)$/,
};
