import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Finding, SimilarBody } from '../../analyze-flow/model/report.js';
import { CappedList } from '../components/capped-list.js';
import { CopyButton } from '../components/copy-button.js';
import { Place } from '../components/text.js';
import { percent } from '../model/format.js';
import { CodePanel } from './code-panel.js';

/** A place longer than this is a whole function or loop, and only its first line is marked. */
const MOST_MARKED_LINES = 6;

export function ExistingAndImproved({ finding }: { finding: Finding }): JSX.Element {
  const { locations, language, evidence, recommendation } = finding;
  const { existingCode, improvedCode } = recommendation;
  const [first] = locations;
  const isReported = (line: number): boolean =>
    locations.some(({ file, startLine, endLine }) => {
      const lastMarked = endLine - startLine < MOST_MARKED_LINES ? endLine : startLine;
      return file === first?.file && line >= startLine && line <= lastMarked;
    });
  return (
    <div class="side-by-side">
      {!evidence.similarBodies && (
        <CodePanel
          title="Existing code"
          tone="existing"
          aside={first && <Place file={first.file} line={first.startLine} short />}
          code={existingCode?.code}
          startLine={existingCode?.startLine}
          language={language}
          isMarked={isReported}
        />
      )}
      {improvedCode && (
        <CodePanel
          title="Improved shape"
          tone="improved"
          aside={
            <>
              <span class="label muted">a sketch, not a patch</span>
              <CopyButton text={improvedCode} />
            </>
          }
          code={improvedCode}
          language={language}
        />
      )}
    </div>
  );
}

/** The first body beside one of the others, with the lines that differ marked. */
export function SimilarBodies({ bodies, language }: { bodies: SimilarBody[]; language: string }): JSX.Element | null {
  const [first, ...others] = bodies;
  const [compared, setCompared] = useState(others[0]);
  if (!first || !compared) return null;
  return (
    <>
      <div class="side-by-side">
        <Body body={first} other={compared} language={language} />
        <Body body={compared} other={first} language={language} note={`${percent(compared.score)} similar`} />
      </div>
      {others.length > 1 && (
        <CappedList class="similar-bodies" items={others} first={5}>
          {(body) => (
            <div class="row">
              <strong>{percent(body.score)}</strong>
              {body.method && <code>{body.method}</code>}
              <span class="label">
                <Place file={body.file} line={body.startLine} />
              </span>
              {body.snippet && (
                <button class="button quiet" aria-pressed={body === compared} onClick={() => setCompared(body)}>
                  Compare
                </button>
              )}
            </div>
          )}
        </CappedList>
      )}
    </>
  );
}

function Body(props: { body: SimilarBody; other: SimilarBody; language: string; note?: string }): JSX.Element {
  const { body, other, language, note } = props;
  const otherLines = new Set(other.snippet?.code.split('\n').map((line) => line.trim()));
  return (
    <CodePanel
      title={body.method ?? 'Similar code'}
      tone="similar"
      aside={
        <>
          {note && <span class="chip active">{note}</span>}
          <Place file={body.file} line={body.startLine} />
        </>
      }
      code={body.snippet?.code}
      startLine={body.snippet?.startLine}
      language={language}
      isMarked={(_, text) => otherLines.size > 0 && text.trim() !== '' && !otherLines.has(text.trim())}
    />
  );
}
