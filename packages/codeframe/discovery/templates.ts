// Which files are templates. Most share their extension with plain pages and with other tools' files.
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { LanguageName } from '../../records/languages.js';
import { HOST_LANGUAGE, type TemplateLanguage } from '../../records/templates.js';

/** A template shows what it is long before this. */
const HEAD_BYTES = 64 * 1024;
const PAGE = /\.(html?|djhtml|jinja2?|j2)$/i;
const TEXT_AMONG_TEMPLATES = /(^|\/)templates\/.*\.(txt|xml|md)$/i;
const AMONG_TEMPLATES = /(^|\/)(templates|jinja2)\//;

const THYMELEAF = /\s(th:|data-th-|layout:decorate)[a-z-]*\s*=\s*["']/;
const TAG = /\{%[-+]?\s*[a-z_]\w*[\s%-]/;
const BARE_OUTPUT = /\{\{-?\s*[a-z_]\w*\s*[.|(]/i;
/** Vue, Angular, Handlebars and Go. */
const OTHER_TOOLS = /\s(v-(if|for|bind|model|on)\b|\*?ng[-A-Z]|\(click\)=)|\{\{-?\s*[#/>.$]|\{\{-?\s*end\s*-?\}\}/;
const ONLY_DJANGO =
  /\{%\s*(load|url|static|csrf_token|empty|comment|blocktrans\w*|trans(late)?\s+["'])|\|\w+:\S|\bforloop\.|\bblock\.super|\.(all|count|exists)\s*(%\}|\}\}|\|)/;
const ONLY_JINJA = /\{[%{]-|\{%\s*(set|macro|import|from)\s|\{[{%][^}"'\n]*\w\(|\{\{[^}\n]*\sif\s/;

export function mayBeTemplate(path: string): boolean {
  return templateByName(path) !== undefined || PAGE.test(path) || TEXT_AMONG_TEMPLATES.test(path);
}

export function templateByName(path: string): TemplateLanguage | undefined {
  return /\.blade\.php$/i.test(path) ? 'blade' : /\.twig$/i.test(path) ? 'twig' : undefined;
}

/** `either` is valid both as Django's language and as Jinja, and means the same. */
export function templateByText(path: string, text: string): TemplateLanguage | 'either' | undefined {
  if (THYMELEAF.test(text)) return 'thymeleaf';
  const isNamed = /\.(jinja2?|j2)$/i.test(path);
  const isBare = (isNamed || AMONG_TEMPLATES.test(path)) && BARE_OUTPUT.test(text) && !OTHER_TOOLS.test(text);
  if (!isBare && !TAG.test(text)) return undefined;
  if (!isNamed && ONLY_DJANGO.test(text)) return 'django';
  return isNamed || ONLY_JINJA.test(text) ? 'jinja' : 'either';
}

/** A file that only its text gives away counts where the input has code that could render it. */
export function templatesAmong(
  root: string,
  paths: readonly string[],
  hosts: ReadonlySet<LanguageName>,
): Map<string, TemplateLanguage> {
  const readsText = hosts.has('python') || hosts.has('java');
  const shown = paths.map(
    (path) => templateByName(path) ?? (readsText ? templateByText(path, headOf(resolve(root, path))) : undefined),
  );
  const count = (language: TemplateLanguage): number => shown.filter((other) => other === language).length;
  const usual = count('jinja') > count('django') ? 'jinja' : 'django';
  return new Map(
    paths.flatMap((path, position): [string, TemplateLanguage][] => {
      const language = shown[position] === 'either' ? usual : shown[position];
      return language && (templateByName(path) ?? hosts.has(HOST_LANGUAGE[language])) ? [[path, language]] : [];
    }),
  );
}

const head = Buffer.allocUnsafe(HEAD_BYTES);

/** The marks of a template are ASCII, which every encoding but for its zero bytes spells alike. */
function headOf(location: string): string {
  let descriptor: number | undefined;
  try {
    if (!statSync(location).isFile()) return '';
    descriptor = openSync(location, 'r');
    return head.toString('latin1', 0, readSync(descriptor, head)).replaceAll('\0', '');
  } catch {
    // Nothing shows that it is source. A view that renders it reports it as not found.
    return '';
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
