import type { JSX } from 'preact';
import type { Severity } from '../../analyze-flow/model/report.js';
import { baseName, duration, nameOf } from '../model/format.js';

/** Sentences with code between backticks. */
export function Prose({ text }: { text: string }): JSX.Element {
  return <>{text.split(/`([^`]+)`/).map((part, position) => (position % 2 ? <code>{part}</code> : part))}</>;
}

/** A file and line. Where room is short the folder gives way, never the name. */
export function Place({ file, line, short }: { file: string; line?: number; short?: boolean }): JSX.Element {
  const name = baseName(file);
  const suffix = line === undefined ? '' : `:${line}`;
  return (
    <span class="place" title={file + suffix}>
      {!short && <span class="place-folder">{file.slice(0, -name.length)}</span>}
      <span class="place-name">{name + suffix}</span>
    </span>
  );
}

export function SeverityBadge({ severity }: { severity: Severity }): JSX.Element {
  return (
    <span class="badge" data-severity={severity}>
      {nameOf(severity)}
    </span>
  );
}

export function Saving({ milliseconds }: { milliseconds: number | undefined }): JSX.Element | null {
  if (!milliseconds || milliseconds < 0) return null;
  return (
    <span class="saving">
      <strong>{duration(milliseconds)}</strong>
      <small>estimated saving</small>
    </span>
  );
}
