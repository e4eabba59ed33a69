import type { MethodRule, Stack } from '../../model/stack.js';

const SERVER_MODULES = ['@google-cloud/firestore', 'firebase-admin/firestore', 'firebase-admin.firestore'];
const inServerModules = (...names: string[]): string[] =>
  SERVER_MODULES.flatMap((module) => names.map((name) => `${module}.${name}`));

const PATHS: readonly MethodRule[] = [
  { name: /^(collection(Group)?|doc)$/, gives: 'reference' },
  { name: /^listCollections$/, io: 'read' },
];

export const firestore: Stack = {
  name: 'Firestore',
  languages: ['javascript', 'typescript'],
  backend: 'database',
  roles: {
    factory: {
      values: ['firebase-admin.firestore', 'firebase-admin/firestore.getFirestore'],
      methods: [{ name: /^\(\)$/, gives: 'database' }],
    },
    database: {
      types: inServerModules('Firestore'),
      names: /^firestore$/,
      methods: [...PATHS, { name: /^getAll$/, io: 'read' }, { name: /^runTransaction$/, callbackGets: 'transaction' }],
    },
    reference: {
      types: inServerModules('CollectionReference', 'DocumentReference', 'Query'),
      methods: [
        ...PATHS,
        { name: /^(get|listDocuments)$/, io: 'read' },
        { name: /^(add|create|set|update|delete)$/, io: 'write' },
        { name: /^(where|orderBy|limit\w*|offset|select|(start|end)\w+|count|withConverter)$/, gives: 'reference' },
      ],
    },
    // Its writes are sent together when it commits.
    transaction: { types: inServerModules('Transaction'), methods: [{ name: /^get(All)?$/, io: 'read' }] },
    webModule: {
      values: ['firebase/firestore', 'firebase/firestore/lite'],
      methods: [
        { name: /^(getDocs?(FromServer)?|getCountFromServer)$/, io: 'read' },
        { name: /^(add|set|update|delete)Doc$/, io: 'write' },
      ],
    },
  },
  batchRead({ chain, method, keyName, batch }) {
    if (method.startsWith('getDoc'))
      return `getDocs(query(collection, where(${method === 'getDoc' ? 'documentId()' : `'${keyName}'`}, 'in', ${batch})))`;
    const [, collection, filter] = /^(.*?)\s*\.(doc|where)\([^.]*(?:\.\w+)*\)$/s.exec(chain) ?? [];
    return filter === 'where'
      ? `${collection}.where('${keyName}', 'in', ${batch}).get()`
      : `firestore.getAll(...${batch}.map((id) => ${collection ?? 'collection'}.doc(id)))`;
  },
  bulkWrite({ method, batch }) {
    const start = method.endsWith('Doc') ? 'writeBatch(firestore)' : 'firestore.batch()';
    const verb = method.replace(/Doc$/, '').replace('add', 'set');
    return `${batch}.reduce((writes, row) => writes.${verb}(…), ${start}).commit()`;
  },
};
