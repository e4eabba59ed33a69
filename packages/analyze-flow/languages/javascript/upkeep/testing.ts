import type { Testing, TestSubject } from '../../../model/upkeep/testing.js';
import { ELIDED, indented } from '../../../model/wording.js';

const PAGE_LIBRARY = /^(react-dom|next|vue|svelte|@angular\/platform-browser)($|[/.])/;

export const testing: Testing = {
  buildFiles: /^package\.json$/,
  // Such a `package.json` only sets the module format.
  needsModuleName: true,
  browserTests: {
    imports: /^(@playwright\/test|playwright|cypress|puppeteer|@wdio|selenium)\b/,
    paths: /(^|\/)cypress\/|\.cy\.\w+$/,
  },
  servesPages: ({ imports }) => imports.some(({ module }) => PAGE_LIBRARY.test(module)),
  promises: /^Promise\b/,
  emptyResults: /^(void|never|Promise<void>)$/,
  firstTest: (subject) => ({
    path: subject.file.path.replace(/\w+$/, 'test.$&'),
    lines: [
      `test('${subject.name}', ${subject.isAsync ? 'async ' : ''}() => {`,
      ...indented(rendering(subject) ?? subject.check(`expect(${subject.call}).toEqual(expected);`)),
      '});',
    ],
  }),
};

/** React's components and hooks run only while something renders. */
function rendering({ file: { path, imports }, declaration, name, call }: TestSubject): string[] | undefined {
  if ((declaration.owner ?? declaration.receiver) !== undefined) return undefined;
  if (/^[A-Z]/.test(name) && (path.endsWith('x') || imports.some(({ module }) => module === 'react')))
    return [`render(<${name} ${ELIDED} />);`, `expect(screen.getByText(${ELIDED})).toBeTruthy();`];
  if (/^use[A-Z]/.test(name) && imports.some(({ module }) => /\breact\b/.test(module)))
    return [`const { result } = renderHook(() => ${call});`, 'expect(result.current).toEqual(expected);'];
  return undefined;
}
