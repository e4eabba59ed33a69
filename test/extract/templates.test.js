import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { templateByName, templateByText } from '../../dist/codeframe/discovery/templates.js';
import { danglingReference } from '../../dist/records/flow-check.js';
import { makeProject } from '../support/commands.js';
import { describeFlow } from '../support/describe-flow.js';
import { extractSource, schemaErrors } from '../support/extract.js';
import { streamOf } from '../support/streams.js';

const folder = new URL('../fixtures/languages/templates/', import.meta.url);

describe.each(readdirSync(folder).sort())('%s', (name) => {
  const source = readFileSync(new URL(name, folder), 'utf8');
  const language = templateByName(name) ?? templateByText(name, source);

  test('has the approved flow', async () => {
    const record = await extractSource(name, source, { language });
    expect(schemaErrors(record)).toEqual([]);
    expect(record.syntaxErrorLines).toBeUndefined();
    expect(`${record.language}\n${describeFlow(record.flow)}`).toMatchSnapshot();
  });

  test('yields a sound record whatever is cut out of it', async () => {
    const isSound = async (start, length) => {
      const record = await extractSource(name, source.slice(0, start) + source.slice(start + length), { language });
      expect([schemaErrors(record), danglingReference(record.flow)]).toEqual([[], undefined]);
      expect(record.flow.steps.filter(([, line]) => line > Math.max(1, record.lineCount + 1))).toEqual([]);
    };
    await fc.assert(fc.asyncProperty(fc.nat(source.length), fc.nat(source.length), isSound), { seed: 7, numRuns: 150 });
  });
});

test.each([
  ['django', 'a tag that is not closed', '{{ a.b }}\n{% if a.c \n{{ a.after }}'],
  ['django', 'a block without an end', '{{ a.b }}\n{% for x in a.c %}\n{{ a.after }}'],
  ['django', 'an end without a block', '{{ a.b }}\n{% endfor %}\n{{ a.after }}'],
  ['jinja', 'half an expression', '{{ a.b }}\n{{ a.c( + }}\n{{ a.after }}'],
  ['twig', 'a stray quote', "{{ a.b }}\n{{ a.c' }}\n{{ a.after }}\n{{ 'x' }}"],
  ['blade', 'half an expression', '{{ $a->b }}\n{{ $a-> + }}\n{{ $a->after }}'],
  ['blade', 'a block without an end', '{{ $a->b }}\n@if ($a->c)\n{{ $a->after }}'],
  ['blade', 'an open parenthesis', '{{ $a->b }}\n@if ($a->c\n{{ $a->after }} @endif :)'],
  ['blade', 'an echo that is not closed', '{{ $a->b }}\n{{ $a->c\n{{ $a->after }}'],
  ['thymeleaf', 'half an expression', '<p th:text="${a.b}"/>\n<p th:text="${a.c(}"/>\n<p th:text="${a.after}"/>'],
])('%s: %s is a syntax error on its line, and the rest is read', async (language, _, source) => {
  const { syntaxErrorLines, flow } = await extractSource('broken', source, { language });
  expect(syntaxErrorLines).toEqual([2]);
  expect(flow.steps.filter((step) => step[3] === 'after').map(([op, line]) => [op, line])).toEqual([['member', 3]]);
});

describe('finding templates', () => {
  const pages = {
    'templates/tags.html': '{% load static %}',
    'templates/output.html': '{{ order.customer }}',
    'templates/mail.txt': '{% for a in b %}{{ a.c() }}{% endfor %}',
    'templates/wide.html': iconv.encode('{% url "home" %}', 'utf-16le', { addBOM: true }),
    'templates/leaf.html': '<p th:text="${a}"></p>',
    'templates/plain.html': '<p>Hello</p>',
    'templates/vue.html': '<p v-if="a">{{ a.b }}</p>',
    'templates/angular.html': '<p *ngFor="let a of b">{{ a.b | async }}</p>',
    'templates/go.html': '{{ range .Rows }}{{ index.x .Name }}{{ end }}',
    'templates/handlebars.html': '{{#each rows}}{{ this.name }}{{/each}}',
    'app/widget.html': '{{ a.b }}',
    'notes.txt': '{% for a in b %}',
    'views/list.twig': '',
    'views/list.blade.php': '',
  };
  const languagesIn = (others) => {
    const { run, files, errors } = streamOf(makeProject({ ...pages, ...others }), '.');
    expect([errors, run.total_files]).toEqual([[], files.length]);
    return Object.fromEntries(files.map(({ filePath, language }) => [filePath.slice('./'.length), language]));
  };
  const byName = { 'views/list.twig': 'twig', 'views/list.blade.php': 'blade' };

  test("plain pages and other tools' files give no record", () => {
    expect(languagesIn({ 'a.py': '', 'A.java': '' })).toEqual({
      ...byName,
      'a.py': 'python',
      'A.java': 'java',
      'templates/tags.html': 'django',
      'templates/output.html': 'django',
      'templates/wide.html': 'django',
      'templates/mail.txt': 'jinja',
      'templates/leaf.html': 'thymeleaf',
    });
  });

  test('a page is no template where no code could render it', () => {
    expect(languagesIn({ 'a.go': '' })).toEqual({ ...byName, 'a.go': 'go' });
  });
});
