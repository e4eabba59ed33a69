import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { highlightedLines, type Token } from '../model/highlight.js';

interface CodePanelProps {
  title: string;
  tone: 'existing' | 'improved' | 'similar';
  /** Stands at the end of the title's line. */
  aside: ComponentChildren;
  code: string | undefined;
  language: string;
  /** Absent for code that is in no file. */
  startLine?: number;
  isMarked?: (line: number, text: string) => boolean;
}

export function CodePanel({ title, tone, aside, code, ...listing }: CodePanelProps): JSX.Element {
  return (
    <figure class={`code-panel ${tone}`}>
      <figcaption>
        <strong>{title}</strong>
        {aside}
      </figcaption>
      {code === undefined ? (
        <p class="nothing">No code is quoted here. The file may be missing, or changed since it was extracted.</p>
      ) : (
        <Listing code={code} {...listing} />
      )}
    </figure>
  );
}

/** One line, in the language that its file's extension stands for. */
export function CodeLine({ code, file }: { code: string; file: string }): JSX.Element {
  const extension = file.slice(file.lastIndexOf('.') + 1);
  const tokens = useMemo(() => highlightedLines(code.trim(), extension).flat(), [code, extension]);
  return <code class="code-line">{tokens.map(tokenElement)}</code>;
}

function tokenElement({ text, className }: Token): ComponentChildren {
  return className ? <span class={className}>{text}</span> : text;
}

/** How far the rest of a wrapped line is set in: a little more than its start. */
function hangingIndent(line: string): number {
  return Math.min(line.search(/\S|$/) + 4, 24);
}

type ListingProps = Pick<CodePanelProps, 'language' | 'startLine' | 'isMarked'> & { code: string };

function Listing({ code, language, startLine, isMarked }: ListingProps): JSX.Element {
  const lines = useMemo(() => highlightedLines(code, language), [code, language]);
  const box = useRef<HTMLPreElement>(null);

  // The first marked line of a long quote is brought into view.
  useLayoutEffect(() => {
    const pre = box.current;
    const marked = pre?.querySelector<HTMLElement>('.marked');
    if (!pre || !marked || marked.offsetTop + marked.offsetHeight <= pre.clientHeight) return;
    pre.scrollTop = marked.offsetTop - pre.clientHeight / 2;
  }, [code]);

  return (
    <pre ref={box} tabIndex={0}>
      {lines.map((tokens, position) => {
        const line = startLine === undefined ? undefined : startLine + position;
        const lineText = tokens.map(({ text }) => text).join('');
        const marked = line !== undefined && isMarked?.(line, lineText);
        return (
          <span class={marked ? 'line marked' : 'line'} data-line={line}>
            <span class="line-text" style={{ '--hang': `${hangingIndent(lineText)}ch` }}>
              {tokens.map(tokenElement)}
              {'\n'}
            </span>
          </span>
        );
      })}
    </pre>
  );
}
