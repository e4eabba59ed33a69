// Each folder is a small application. Beside its routes it holds calls that look like one and are none.
import { fileURLToPath } from 'node:url';
import { jest } from '@jest/globals';
import fc from 'fast-check';
import { RegisteredEntries } from '../../dist/analyze-flow/entries/registered/index.js';
import { colonParameters, regexParameters } from '../../dist/analyze-flow/model/url-parameters.js';
import { makeProject } from '../support/commands.js';
import { analyzeFolder } from '../support/rule-suite.js';

const fixture = (name) => fileURLToPath(new URL(`../fixtures/entries/registered/${name}`, import.meta.url));

afterEach(() => jest.restoreAllMocks());

/** The report has only a route's first handler, so this listens to the reader. Each as `route → handlers [middleware]`. */
async function routesOf(folder, warnings = []) {
  const { entries } = RegisteredEntries.prototype;
  let routes;
  jest.spyOn(RegisteredEntries.prototype, 'entries').mockImplementation(function () {
    const { program } = this.resolver;
    const names = (ids) => ids.map((id) => program.function(id).declaration.name ?? 'a closure').join(', ');
    const found = entries.call(this);
    routes = found.map(({ method, path, handlers, middleware, view, unreadHandler }) =>
      [
        `${method} ${path} →`,
        view && `${program.type(view.type).declaration.name}.${view.action}:`,
        unreadHandler ? `unread ${unreadHandler}` : names(handlers),
        middleware.length > 0 && `[${names(middleware)}]`,
      ]
        .filter(Boolean)
        .join(' '),
    );
    return found;
  });
  const { notAnalyzed } = await analyzeFolder(folder, { fast: true });
  expect([notAnalyzed.filesWithSyntaxErrors, notAnalyzed.warnings]).toEqual([[], warnings]);
  return routes.sort();
}

const expressApp = (code, more) =>
  makeProject({ 'app.js': `const express = require('express');\nfunction show() {}\n${code}`, ...more });

test.each(['express', 'koa', 'fastify', 'hono', 'django', 'flask', 'fastapi', 'laravel', 'asp-net', 'go'])(
  'the routes of %s',
  async (name) => {
    expect((await routesOf(fixture(name))).join('\n')).toMatchSnapshot();
  },
);

test('routers that mount each other end, as do functions and constants that lead to themselves', async () => {
  const project = expressApp(`
    const [a, b] = [express.Router(), express.Router()];
    a.use('/b', b);
    b.use('/a', a);
    const prefix = () => prefix() + '/x';
    function again(router) { router.get(prefix(), show); again(router); again(router); }
    again(b);`);
  expect(await routesOf(project)).toEqual(['GET /b/…/x → show']);
});

test('URL lists that include each other end', async () => {
  const urls = (other) => `from django.urls import include, path
def show(request): pass
urlpatterns = [path("here/", show), path("${other}/", include("${other}"))]`;
  expect(await routesOf(makeProject({ 'first.py': urls('second'), 'second.py': urls('first') }))).toEqual([
    'ANY /here/ → show',
    'ANY /second/here/ → show',
  ]);
});

test('more ways through the routers than can be listed are reported', async () => {
  const levels = Array.from(
    { length: 30 },
    (_, n) => `const r${n + 1} = express(); r${n}.use(['/a', '/b'], r${n + 1});`,
  );
  const project = expressApp(`const r0 = express(); r0.get('/', show);\n${levels.join('\n')}`);
  expect(await routesOf(project, [expect.stringContaining('more ways through the routers')])).toEqual(['GET / → show']);
});

test.each(['a', 'z'])('a function has the prefix that its caller gives it, in a file named %s', async (name) => {
  const project = makeProject({
    'go.mod': 'module shop',
    [`${name}.go`]: `package shop
import "github.com/gin-gonic/gin"
func show(c *gin.Context) {}
func inner(g *gin.RouterGroup) { g.GET("/orders", show) }`,
    'm.go': `package shop
import "github.com/gin-gonic/gin"
func outer(g *gin.RouterGroup) { inner(g.Group("/api")) }`,
  });
  expect(await routesOf(project)).toEqual(['GET /api/orders → show']);
});

test("a wrapper's switch registers only the verb that it is given", async () => {
  const project = expressApp(`const app = express();
    function add(verb, path) {
      switch (verb) { case 'GET': app.get(path, show); break; default: app.post(path, show); }
    }
    add('GET', '/a');
    add('POST', '/b');`);
  expect(await routesOf(project)).toEqual(['GET /a → show', 'POST /b → show']);
});

test('a function gives the path of the first return that its arguments reach', async () => {
  const project = expressApp(`function pathOf(action) {
      if (action === 'list') return '/orders';
      return '/orders/:id';
    }
    express().get(pathOf('list'), show).put(pathOf('update'), show);`);
  expect(await routesOf(project)).toEqual(['GET /orders → show', 'PUT /orders/{id} → show']);
});

test("without a framework, nothing is a route by its receiver's name", async () => {
  expect(await routesOf(makeProject({ 'a.js': "export default (app) => app.get('/a', () => {});" }))).toEqual([]);
});

test("Django's modules are not the project's when the scan starts inside its package", async () => {
  const project = makeProject({
    '__init__.py': '',
    'urls.py': 'from django.urls import include, path\nurlpatterns = [path("api/", include("shop.api.urls"))]',
    'api/urls.py': 'from django.urls import path\ndef show(request): pass\nurlpatterns = [path("a/", show)]',
  });
  expect(await routesOf(project)).toEqual(['ANY /api/a/ → show']);
});

test('5,000 routes are all listed', async () => {
  const routes = Array.from({ length: 5000 }, (_, n) => `app.get('/r${n}/:id', function r${n}() {});`);
  expect(new Set(await routesOf(expressApp(`const app = express();\n${routes.join('\n')}`))).size).toBe(5000);
});

test.each([
  [String.raw`^files/(?P<name>[^/)]+)\.(?P<type>csv|(pdf))/?$`, 'files/{name}.{type}/'],
  [String.raw`^(\d+)/(?!new)\w+\Z`, '{1}/…'],
  ['^a|b', 'a…'],
])('the pattern %s is %s', (pattern, path) => {
  expect(regexParameters(pattern)).toBe(path);
});

test('any text is a pattern', () => {
  const pattern = fc.string({ unit: fc.constantFrom(...'()[]{}<>?*+\\:|/aP') });
  fc.assert(fc.property(pattern, (text) => typeof (regexParameters(text) + colonParameters(text)) === 'string'));
});
