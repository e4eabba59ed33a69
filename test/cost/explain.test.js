import path from 'node:path';
import { analyzeFlow, makeProject } from '../support/commands.js';

const VIEWS = `import requests
from .models import Author, Book


def titles():
    for book in Book.objects.all():
        print(book.author.name)


def joined():
    for book in Book.objects.select_related("author"):
        print(book.author.name)


def notify(hosts):
    for name in hosts:
        requests.post(f"https://{name}/refresh")


def publish():
    notify(["main", "spare"])


def author_of(book):
    return Author.objects.get(pk=book.author_id)


def authors():
    return [author_of(book) for book in Book.objects.all()]


def report(book):
    try:
        print(len(book.title))
    except ValueError:
        requests.post("https://log.example/")


def known(ids):
    for key in ids:
        requests.get(key)  # analyze-flow-ignore
`;

let cwd;
beforeAll(() => {
  cwd = makeProject({
    'shop/models.py': `from django.db import models
class Author(models.Model):
    name = models.TextField()
class Book(models.Model):
    author = models.ForeignKey(Author, on_delete=models.CASCADE)
`,
    'shop/views.py': VIEWS,
    'shop/tests/test_views.py': 'import requests\ndef test_all(ids):\n    for key in ids:\n        requests.get(key)\n',
    'shop/task.rb': 'puts 1\n',
    'shop/binary.py': Buffer.from([0, 1, 2, 0, 0, 3]),
    'private/notes.py': 'print(1)\n',
    '.ignore': 'private/\n',
  });
});

const explain = (place, ...flags) => analyzeFlow(['--explain', place, ...flags], { cwd });

test.each([
  ['a lazy load in a loop', 7],
  ['a relation that is loaded', 12],
  ['a loop whose callers pass two constants', 17],
  ["a helper that a caller's loop repeats", 25],
  ['a call with no I/O', 34],
  ['a call after a failure', 36],
  ['a finding that a comment silences', 41],
  ['a line with no call', 3],
])('explains %s', (_, line) => {
  const { status, stdout, stderr } = explain(`shop/views.py:${line}`);
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatchSnapshot();
});

test('says that a test is not reported on', () => {
  expect(explain('shop/tests/test_views.py:4').stdout).toContain('read only for references: it is taken for test code');
});

test("takes a path from the project's root, and a column after the line", () => {
  const { stdout } = analyzeFlow([cwd, '--explain', 'shop/views.py:7:15'], { cwd: path.dirname(cwd) });
  expect(stdout).toContain('HIGH lazy-load-in-loop');
});

test.each([
  ['shop/gone.py:1', 'there is no such file'],
  ['private/notes.py:1', 'an ignore rule leaves it out'],
  ['shop/binary.py:1', 'it could not be read'],
  ['shop/task.rb:1', 'a language that is not analysed'],
  ['shop:1', 'it is a folder'],
  ['shop/views.py:900', 'its code ends at line'],
  ['shop/views.py', '--explain takes FILE:LINE'],
  ['shop/views.py:0', '--explain takes FILE:LINE'],
])('refuses %s', (place, why) => {
  const { status, stdout, stderr } = explain(place);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain(why);
});

test('refuses a flag that asks for a report', () => {
  expect(explain('shop/views.py:7', '--sarif', 'out.sarif').stderr).toContain('--sarif does not go with --explain');
});

test('a finding carries its reasons, and the summary says them', () => {
  const { stdout, stderr } = analyzeFlow(['--output', '-', '--no-dashboard'], { cwd });
  const { reasons } = JSON.parse(stdout).findings.find(({ ruleId }) => ruleId === 'lazy-load-in-loop');
  expect(reasons[0]).toEqual({
    claim: 'N is the rows of `Book.objects.all()`',
    basis: 'library',
    file: 'shop/views.py',
    line: 6,
  });
  expect(stderr).toMatch(/Why +N is the rows of `Book\.objects\.all\(\)`\s+shop\/views\.py:6/);
});
