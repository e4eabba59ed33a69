import type { ReportHead, Severity } from '../../analyze-flow/model/report.js';

export { asWords } from '../../analyze-flow/report/as-words.js';

export const SEVERITIES: readonly Severity[] = ['HIGH', 'MEDIUM', 'LOW'];

const NAMES = new Map(
  Object.entries({
    HIGH: 'High',
    MEDIUM: 'Medium',
    LOW: 'Low',
    java: 'Java',
    javascript: 'JavaScript',
    typescript: 'TypeScript',
    python: 'Python',
    csharp: 'C#',
    php: 'PHP',
    go: 'Go',
    django: 'Django templates',
    jinja: 'Jinja',
    blade: 'Blade',
    twig: 'Twig',
    thymeleaf: 'Thymeleaf',
    database: 'Database',
    remote: 'Remote API',
    new: 'New',
    known: 'In the baseline',
  }),
);

/** How a severity, language, backend or baseline status is written. */
export const nameOf = (key: string): string => NAMES.get(key) ?? key;

const exact = new Intl.NumberFormat('en-US', { maximumFractionDigits: 2 });
const rough = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 3 });

export const number = (value: number): string => exact.format(value);
export const counted = (count: number, noun: string): string => `${number(count)} ${noun}${count === 1 ? '' : 's'}`;
/** Rounds down, so that only the whole is 100%. */
export const percent = (fraction: number): string => `${Math.floor(fraction * 100 + 1e-9)}%`;

export function duration(milliseconds: number): string {
  if (milliseconds < 1000) return `${rough.format(milliseconds)} ms`;
  if (milliseconds < 120_000) return `${rough.format(milliseconds / 1000)} s`;
  if (milliseconds < 7_200_000) return `${rough.format(milliseconds / 60_000)} min`;
  return `${rough.format(milliseconds / 3_600_000)} h`;
}

export function dateAndTime(timestamp: string): string {
  return new Date(timestamp).toLocaleString('en-US', { dateStyle: 'medium', timeStyle: 'short' });
}

export const baseName = (path: string): string => path.split(/[/\\]/).findLast(Boolean) ?? path;
export const projectName = ({ projectPath }: ReportHead): string => baseName(projectPath);
