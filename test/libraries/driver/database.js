// The one database that every library maps, in SQL that both SQLite and H2 accept.

/** How many authors there are. Each has two books, and each book two reviews. */
export const SIZES = { small: 3, large: 12 };

const rowsUpTo = (count, rowOf) => Array.from({ length: count }, (_, index) => rowOf(index + 1));

/** The first column is the primary key. */
const TABLES = [
  {
    name: 'settings',
    columns: { name: 'varchar(80)', content: 'varchar(80)' },
    rows: () => [
      ['currency', 'EUR'],
      ['language', 'en'],
    ],
  },
  {
    name: 'authors',
    columns: { id: 'integer', name: 'varchar(80)' },
    rows: (size) => rowsUpTo(size, (id) => [id, `Author ${id}`]),
  },
  {
    name: 'books',
    columns: { id: 'integer', title: 'varchar(80)', stock: 'integer', author_id: 'integer' },
    rows: (size) => rowsUpTo(2 * size, (id) => [id, `Book ${id}`, id % 3, Math.ceil(id / 2)]),
  },
  {
    name: 'reviews',
    columns: { id: 'integer', stars: 'integer', book_id: 'integer' },
    rows: (size) => rowsUpTo(4 * size, (id) => [id, 1 + (id % 5), Math.ceil(id / 2)]),
  },
];

const literal = (value) => (typeof value === 'string' ? `'${value}'` : value);

/** The statements that replace whatever the database holds by the rows of one size. */
export const seedStatements = (size) =>
  TABLES.flatMap(({ name, columns, rows }) => {
    const definitions = Object.entries(columns).map(([column, type]) => `${column} ${type} not null`);
    const tuples = rows(size).map((row) => `(${row.map(literal).join(', ')})`);
    return [
      `drop table if exists ${name}`,
      `create table ${name} (${definitions.join(', ')}, primary key (${Object.keys(columns)[0]}))`,
      `insert into ${name} values ${tuples.join(', ')}`,
    ];
  });

/** Every row of every table as one text column, `line`, which all drivers read alike. */
export const DUMP_QUERY = TABLES.map(
  ({ name, columns }) => `select '${name} ' || ${Object.keys(columns).join(" || ' ' || ")} as line from ${name}`,
).join(' union all ');
