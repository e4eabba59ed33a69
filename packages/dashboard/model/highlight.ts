import hljs from 'highlight.js/lib/core';
import csharp from 'highlight.js/lib/languages/csharp';
import go from 'highlight.js/lib/languages/go';
import java from 'highlight.js/lib/languages/java';
import javascript from 'highlight.js/lib/languages/javascript';
import php from 'highlight.js/lib/languages/php';
import python from 'highlight.js/lib/languages/python';
import typescript from 'highlight.js/lib/languages/typescript';

const GRAMMARS = { csharp, go, java, javascript, php, python, typescript };
for (const [name, grammar] of Object.entries(GRAMMARS)) hljs.registerLanguage(name, grammar);

const ENTITIES: Record<string, string> = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"', '&#x27;': "'" };

export interface Token {
  text: string;
  className: string | undefined;
}

/** The tokens of each line. The highlighter's markup is read back into text, so none of it reaches the page as HTML. */
export function highlightedLines(code: string, language: string): Token[][] {
  if (!hljs.getLanguage(language)) return code.split('\n').map((text) => [{ text, className: undefined }]);
  const markup = hljs.highlight(code, { language, ignoreIllegals: true }).value;
  const openClasses: string[] = [];
  return markup.split('\n').map((line) => {
    const tokens: Token[] = [];
    for (const [, opened, escaped] of line.matchAll(/<span class="([^"]*)">|<\/span>|([^<]+)/g)) {
      if (opened !== undefined) openClasses.push(opened);
      else if (escaped === undefined) openClasses.pop();
      else tokens.push({ text: unescaped(escaped), className: openClasses.at(-1) });
    }
    return withIndentationApart(tokens);
  });
}

/** As a token of its own, indentation can be kept from being the place where a long line wraps. */
function withIndentationApart([first, ...rest]: Token[]): Token[] {
  if (!first) return [];
  const text = first.text.trimStart();
  const indentation = first.text.slice(0, first.text.length - text.length);
  return [{ text: indentation, className: 'indentation' }, { ...first, text }, ...rest];
}

const unescaped = (text: string): string => text.replace(/&[^;]+;/g, (entity) => ENTITIES[entity] ?? entity);
