import type { JSX } from 'preact';
import type { Report } from '../../analyze-flow/model/report.js';
import { hrefOf } from '../model/address.js';
import { baseName, counted, dateAndTime, nameOf, number, projectName } from '../model/format.js';
import { Icon } from './icon.js';
import { Prose } from './text.js';

export function Heading({ report }: { report: Report }): JSX.Element {
  const languages = Object.entries(report.summary.filesByLanguage).sort(([, a], [, b]) => b - a);
  return (
    <div class="heading">
      <h1>{projectName(report)}</h1>
      {languages.map(([language, files]) => (
        <span key={language} class="chip" title={counted(files, 'file')}>
          {nameOf(language)} <span class="muted">{number(files)}</span>
        </span>
      ))}
      <p class="muted">
        Scanned {dateAndTime(report.generatedAt)} with{' '}
        {report.configFile === null ? 'the default settings' : baseName(report.configFile)}
      </p>
    </div>
  );
}

/** Results that may be incomplete say so before they are read. */
export function Gaps({ report }: { report: Report }): JSX.Element | null {
  const { failedFiles, warnings } = report.notAnalyzed;
  const gaps = failedFiles.length > 0 ? [`${counted(failedFiles.length, 'file')} could not be analysed.`] : [];
  const [first] = [...gaps, ...warnings];
  if (first === undefined) return null;
  return (
    <p class="notice" role="note">
      <Icon name="warning" />
      <span>
        <Prose text={first} />
      </span>
      <button class="button quiet" onClick={showGaps}>
        Details
      </button>
    </p>
  );
}

function showGaps(): void {
  const scroll = (): void => document.querySelector('.not-analyzed')?.scrollIntoView();
  if (document.querySelector('.not-analyzed')) scroll();
  else {
    // The card is on the overview, which is drawn before the next frame.
    window.addEventListener('hashchange', () => requestAnimationFrame(scroll), { once: true });
    location.assign(hrefOf({ view: 'overview', filter: {} }));
  }
}
