import { given, queryAt, queryLinks } from '../../model/library-uses.js';
import type { MethodRule, Stack, Use } from '../../model/stack.js';
import { collectionOf, type Value } from '../../model/values.js';
import { GRAPH_LOOKUP } from '../graph-lookup.js';
import { chainEnd, isAwaited, isUsedAsPromise, nextInChain, takesNoFunction } from './calls.js';
import { mongoBatchRead, mongoBulkWrite } from './mongodb.js';

const READS = /^(find|findOne|findById|exists|count(Documents)?|estimatedDocumentCount|distinct|aggregate|where)$/;
const WRITES = /^(find(One|ById)And\w+|update(One|Many)?|delete(One|Many)|replaceOne|remove)$/;

/** Whether the chain that starts at this call is run where it stands. */
function isRun(use: Use): boolean {
  const { body } = use.scope;
  const end = chainEnd(body, use.index);
  const { name, args } = body.step(end);
  return /^(exec|cursor)$/.test(name) || body.producer(args.at(-1))?.op === 'function' || isUsedAsPromise(use, end);
}

/** At the end of a chain, its documents. */
function result(use: Use): Value | undefined {
  const { body, resolver } = use.scope;
  if (nextInChain(body, use.index) >= 0) return given('runningQuery', use);
  const names = [...queryLinks(queryAt(use))].map(({ file, step }) => resolver.program.file(file).body.step(step).name);
  const verb = names.find((name) => READS.test(name) || WRITES.test(name));
  if (names.includes('lean') || !verb?.startsWith('find')) return undefined;
  return verb === 'find' ? collectionOf(given('document', use)) : given('document', use);
}

/** The I/O is put at the call that says what the query does, and not at the `lean` or `exec` that ends it. */
function verb(name: RegExp, io: 'read' | 'write', when: (use: Use) => boolean = () => true): MethodRule[] {
  return [
    { name, when: (use) => when(use) && isRun(use), io, gives: result },
    { name, when, gives: 'query' },
  ];
}

const MODEL_METHODS: readonly MethodRule[] = [
  ...verb(READS, 'read', takesNoFunction),
  ...verb(WRITES, 'write'),
  { name: /^(create|insertOne)$/, io: 'write', gives: 'document' },
  { name: /^(insertMany|bulkWrite|bulkSave)$/, io: 'write' },
  { name: /^(populate|paginate)$/, io: 'read' },
];

export const mongoose: Stack = {
  name: 'Mongoose',
  languages: ['javascript', 'typescript'],
  backend: 'database',
  roles: {
    connection: {
      values: ['mongoose', 'mongoose.connection'],
      types: ['mongoose.Connection'],
      methods: [
        { name: /^model$/, gives: 'model' },
        { name: /^(createConnection|useDb)$/, gives: 'connection' },
      ],
      members: [{ name: /^models$/, gives: 'models' }],
    },
    models: { values: ['mongoose.models'], members: [{ name: /./, gives: 'model' }] },
    model: { types: ['mongoose.Model', 'mongoose.PaginateModel'], methods: MODEL_METHODS },
    untypedModel: {
      names: /^[A-Z][a-z]\w*$|\wModel$/,
      methods: [
        ...verb(/^(findById|findOne|countDocuments)$/, 'read'),
        ...verb(/^(find(One|ById)And\w+|(update|delete)(One|Many))$/, 'write'),
        { name: /^find$/, when: (use) => takesNoFunction(use) && isRun(use), io: 'read', gives: result },
        { name: /^insertMany$/, io: 'write' },
      ],
    },
    document: {
      types: ['mongoose.Document', 'mongoose.HydratedDocument'],
      isModel: true,
      methods: [
        { name: /^(save|remove|deleteOne|updateOne|replaceOne)$/, io: 'write' },
        { name: /^populate$/, when: isAwaited, io: 'read' },
      ],
    },
    query: {
      types: ['mongoose.Query', 'mongoose.Aggregate'],
      runsWhen: 'awaited',
      methods: [
        { name: /^(exec|then|cursor)$/, io: 'read', gives: result },
        { name: /^get[A-Z]/ },
        { name: /./, gives: 'query' },
      ],
    },
    runningQuery: { methods: [{ name: /./, gives: result }] },
  },
  recursiveRead: GRAPH_LOOKUP,
  batchRead: (names) =>
    names.method === 'populate'
      ? `${names.model ?? '…'}.populate(${names.batch}, ${names.args.at(-1)})`
      : mongoBatchRead(names),
  bulkWrite(names) {
    const { receiver, method, args, model = '…', batch } = names;
    if (method === 'save') return `${model}.bulkSave(${batch})`;
    return mongoBulkWrite({ ...names, receiver: args.length === 0 ? model : receiver });
  },
};
