// Small programs with one round trip, and the ways to spell each that must not change its verdict.
import fc from 'fast-check';

/** What a program does. `grows` is what running it would show. */
export const meanings = fc.record({
  source: fc.constantFrom('rows', 'cut', 'rowsOrCut', 'eager'),
  trip: fc.constantFrom('query', 'remote', 'load'),
  guard: fc.constantFrom('none', 'some', 'oneElement', 'failure'),
});

export function grows({ source, trip, guard }) {
  const isLoaded = source === 'eager' && trip === 'load';
  return source !== 'cut' && !isLoaded && (guard === 'none' || guard === 'some');
}

export const spellings = fc.record({
  swapsArms: fc.boolean(),
  element: fc.constantFrom('book', 'x', 'page', 'attempt'),
  list: fc.constantFrom('books', 'xs', 'batch'),
  extracts: fc.subarray(['source', 'loop', 'pass', 'trip']),
  loop: fc.constantFrom('statement', 'comprehension', 'callback'),
});

const indent = (lines) => lines.map((line) => `    ${line}`);

const PYTHON = {
  extension: 'py',
  shared: {
    'models.py': `from django.db import models
class Author(models.Model):
    name = models.TextField()
class Book(models.Model):
    author = models.ForeignKey(Author, on_delete=models.CASCADE)
`,
  },
  header: ['import requests', 'from models import Author, Book'],
  sources: {
    rows: 'Book.objects.all()',
    cut: 'Book.objects.all()[:2]',
    eager: 'Book.objects.select_related("author")',
  },
  trips: {
    query: (row) => `Author.objects.get(id=${row}.author_id)`,
    remote: (row) => `requests.get(f"https://example.test/{${row}.id}")`,
    load: (row) => `${row}.author.name`,
  },
  not: (test) => `not (${test})`,
  branch: (test, yes, no) => [`if ${test}:`, ...indent(yes), 'else:', ...indent(no)],
  assign: (name, value) => `${name} = ${value}`,
  declare: () => [],
  fail: 'raise ValueError()',
  define: (name, parameters, body) => [`def ${name}(${parameters}):`, ...indent(body)],
  statement: (row, list, body) => [`for ${row} in ${list}:`, ...indent(body)],
  comprehension: (row, list, call) => [`print([${call} for ${row} in ${list}])`],
  callback: (row, list, call) => [`print(list(map(lambda ${row}: ${call}, ${list})))`],
};

const JAVA = {
  extension: 'java',
  shared: {
    'Model.java': `import jakarta.persistence.*;
import org.springframework.data.jpa.repository.*;
@Entity class Author { @Id Long id; String name; String getName() { return name; } }
@Entity class Book {
  @Id Long id; Long authorId; boolean isNew;
  @ManyToOne(fetch = FetchType.LAZY) Author author;
  Author getAuthor() { return author; }
}
interface Authors extends JpaRepository<Author, Long> {}
interface Books extends JpaRepository<Book, Long> {
  @EntityGraph(attributePaths = {"author"}) java.util.List<Book> findWithAuthor();
}
`,
  },
  header: ['import java.util.List;', 'import org.springframework.web.client.RestTemplate;'],
  wrap: (name, lines) => [`class ${name} {`, 'Books shelf; Authors authors; RestTemplate http;', ...lines, '}'],
  sources: { rows: 'shelf.findAll()', cut: 'shelf.findAll().subList(0, 2)', eager: 'shelf.findWithAuthor()' },
  trips: {
    query: (row) => `authors.findById(${row}.authorId)`,
    remote: (row) => `http.getForObject("https://example.test/" + ${row}.id, String.class)`,
    load: (row) => `${row}.getAuthor().getName()`,
  },
  types: { row: 'Book', list: 'List<Book>', wanted: 'long', all: 'boolean' },
  end: ';',
  not: (test) => `!(${test})`,
  branch: (test, yes, no) => [`if (${test}) {`, ...indent(yes), '} else {', ...indent(no), '}'],
  assign: (name, value) => `${name} = ${value};`,
  declare: (name) => [`List<Book> ${name};`],
  fail: 'throw new IllegalStateException();',
  define: (name, parameters, body, result = 'void') => [`${result} ${name}(${parameters}) {`, ...indent(body), '}'],
  statement: (row, list, body) => [`for (Book ${row} : ${list}) {`, ...indent(body), '}'],
  comprehension: (row, list, call) => [
    `${list}.stream().filter(java.util.Objects::nonNull).forEach(${row} -> ${call});`,
  ],
  callback: (row, list, call) => [`${list}.forEach(${row} -> ${call});`],
};

export const LANGUAGES = { Python: PYTHON, Java: JAVA };

/** The source of one program. Its helpers carry its name, so that no other program calls their namesakes. */
export function write(language, name, { source, trip, guard }, { swapsArms, element: row, list, extracts, loop }) {
  const { types, end = '' } = language;
  const helpers = [];
  const names = { row, list, wanted: 'wanted', all: 'everything' };
  const declared = (parameters) => parameters.map((kind) => `${types?.[kind] ?? ''} ${names[kind]}`.trim()).join(', ');
  const extract = (part, parameters, body, result) => {
    helpers.push(...language.define(`${name}_${part}`, declared(parameters), body, result));
    return `${name}_${part}(${parameters.map((kind) => names[kind]).join(', ')})`;
  };
  const branch = (test, yes, no) =>
    swapsArms ? language.branch(language.not(test), no, yes) : language.branch(test, yes, no);

  const written = language.trips[trip](row);
  const call = (extracts.includes('trip') ? extract('trip', ['row'], [written + end]) : written) + end;
  const other = [`print(${row}.id)${end}`];
  const pass = {
    none: [call],
    some: branch(`${row}.isNew`, [call], other),
    oneElement: branch(`${row}.id == wanted`, [call], other),
    failure: branch(`${row}.isNew`, [call, language.fail], other),
  }[guard];
  // Only a statement can hold a branch.
  const isCalled = extracts.includes('pass') || (loop !== 'statement' && guard !== 'none');
  const body = isCalled ? [extract('pass', ['row', 'wanted'], pass) + end] : pass;
  const repeat =
    loop === 'statement' ? language.statement(row, list, body) : language[loop](row, list, body[0].replace(/;$/, ''));

  const set = (kind) => [language.assign(list, language.sources[kind])];
  const fetch = [
    ...language.declare(list),
    ...(source === 'rowsOrCut' ? branch(names.all, set('rows'), set('cut')) : set(source)),
  ];
  const fetched = extracts.includes('source')
    ? [
        ...language.declare(list),
        language.assign(list, extract('source', ['all'], [...fetch, `return ${list}${end}`], types?.list)),
      ]
    : fetch;
  const repeated = extracts.includes('loop') ? [extract('loop', ['list', 'wanted'], repeat) + end] : repeat;
  const lines = [...helpers, ...language.define(name, declared(['wanted', 'all']), [...fetched, ...repeated])];
  return [...language.header, ...(language.wrap?.(name, lines) ?? lines), ''].join('\n');
}
