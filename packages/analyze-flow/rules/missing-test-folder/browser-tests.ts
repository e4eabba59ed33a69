// A browser suite reaches what it tests by URL, so no import says which front end that is.
import type { SourceFile } from '../../model/source-file.js';

const BROWSER_DRIVER =
  /^(@playwright\/test|(Microsoft\.|com\.microsoft\.)?playwright|cypress|puppeteer|@wdio|(org\.)?(openqa\.)?selenium|Laravel\.Dusk)\b/i;
/** Cypress needs no import. */
const CYPRESS_TEST = /(^|\/)cypress\/|\.cy\.\w+$/;
const PAGE_LIBRARY =
  /^(react-dom|next|vue|svelte|@angular\/platform-browser|org\.springframework\.ui|html\/template)($|[/.])/;
const PAGE_SET_UP = /^Add(RazorComponents|RazorPages|ServerSideBlazor)$/;

export function drivesBrowser({ path, imports }: SourceFile): boolean {
  return CYPRESS_TEST.test(path) || imports.some(({ module }) => BROWSER_DRIVER.test(module));
}

export function servesPages(file: SourceFile): boolean {
  if (file.language === 'csharp')
    return file.body.steps.some(({ op, name }) => op === 'call' && PAGE_SET_UP.test(name));
  return file.imports.some(({ module, name }) => PAGE_LIBRARY.test(module) || name === 'render_template');
}
