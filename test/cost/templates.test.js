import { analyzeFlow, makeProject } from '../support/commands.js';
import { analyzeFolder } from '../support/rule-suite.js';

const LOOP = '{% for book in books %}{{ book.author.name }}{% endfor %}';

const project = makeProject({
  'shop/models.py': `from django.db import models
class Author(models.Model):
    pass
class Book(models.Model):
    author = models.ForeignKey(Author, models.CASCADE)
`,
  'shop/views.py': `from django.shortcuts import render
from django.views.generic import ListView
from shop.models import Book
def plain(request):
    return render(request, "books.html", {"books": Book.objects.all()})
def joined(request):
    return render(request, "books.html", {"books": Book.objects.select_related("author")})
def overridden(request):
    return render(request, "short.html", {"books": Book.objects.all()})
def computed(request, kind):
    return render(request, f"{kind}.html", {"books": Book.objects.all()})
def missing(request):
    return render(request, "gone.html", {"books": Book.objects.all()})
def circular(request):
    return render(request, "ping.html", {"books": Book.objects.all()})
class Books(ListView):
    model = Book
    context_object_name = "books"
    template_name = "books.html"
`,
  'shop/urls.py': `from django.urls import path
from django.views.generic import TemplateView
from shop import views
from shop.models import Book
urlpatterns = [
    path("plain", views.plain),
    path("joined", views.joined),
    path("overridden", views.overridden),
    path("computed", views.computed),
    path("missing", views.missing),
    path("circular", views.circular),
    path("class", views.Books.as_view()),
    path("generic", TemplateView.as_view(template_name="books.html", extra_context={"books": Book.objects.all()})),
]
`,
  'shop/templates/books.html': `{% block list %}${LOOP}{% endblock %}{% with unused=1 %}{% endwith %}`,
  'shop/templates/short.html': '{% extends "books.html" %}{% block list %}{{ books|length }}{% endblock %}',
  'shop/templates/ping.html': '{% include "pong.html" %}',
  'shop/templates/pong.html': `{% if more %}{% include "ping.html" %}{% endif %}${LOOP}`,
});
const report = await analyzeFolder(project);
const costOf = (path) => report.entryPoints.find((entry) => entry.path === path && entry.method !== 'POST').cost;

test.each([
  ['/plain', '1 + N'],
  ['/joined', '1'],
  ['/overridden', '1'],
  ['/class', '1 + N'],
])('%s costs what its own rows do in the template: %s', (path, formula) => {
  expect(costOf(path)).toMatchObject({ formula, unfollowed: [] });
});

test.each(['/generic', '/circular'])('%s grows', (path) => {
  expect(costOf(path).degree).toBeGreaterThan(0);
});

test.each([
  ['/computed', 11, 'template f"{kind}.html" (computed)', 'whose name is computed'],
  ['/missing', 13, 'template gone.html (not found)', 'not in the project'],
])('the template of %s is said to be unfollowed', (path, line, call, explanation) => {
  expect(costOf(path).unfollowed).toEqual([{ call, file: 'shop/views.py', line }]);
  expect(analyzeFlow(['--explain', `shop/views.py:${line}`], { cwd: project }).stdout).toContain(explanation);
});

test('only the loop rules report on a template, in its own language', () => {
  const inTemplates = report.findings.filter(({ locations }) => locations[0].file.endsWith('.html'));
  expect(inTemplates.map(({ ruleId, language }) => `${ruleId} ${language}`)).toEqual([
    'lazy-load-in-loop django',
    'lazy-load-in-loop django',
  ]);
  expect(report.summary.filesByLanguage).toEqual({ python: 3, django: 4 });
});

test("a layout that inserts its caller's markup leaves nothing unfollowed", async () => {
  const xmlns = 'xmlns:th="http://www.thymeleaf.org"';
  const { entryPoints } = await analyzeFolder(
    makeProject({
      'src/main/java/Pages.java': `import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
@Controller class Pages { @GetMapping("/home") String home() { return "home"; } }`,
      'src/main/resources/templates/home.html': `<html ${xmlns} th:replace="~{frame :: frame(~{::body})}"><body>Hello</body></html>`,
      'src/main/resources/templates/frame.html': `<html ${xmlns} th:fragment="frame(content)"><main th:insert="\${content}"></main></html>`,
    }),
  );
  expect(entryPoints.map(({ cost }) => [cost.formula, cost.unfollowed])).toEqual([['0', []]]);
});
