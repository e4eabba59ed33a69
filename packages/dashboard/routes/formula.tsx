import type { JSX } from 'preact';
import type { CostVariable, EntryCost } from '../../analyze-flow/model/report.js';
import { Prose } from '../components/text.js';
import { number } from '../model/format.js';
import { piecesOf } from '../model/formula.js';

/** Text in which the cost's letters stand out, and tell their meaning to a pointer. */
export function Formula({ text, of: { variables } }: { text: string; of: EntryCost }): JSX.Element {
  return (
    <>
      {piecesOf(text).map((part) => {
        const variable = variables.find(({ letter }) => letter === part);
        return variable ? <var title={variable.meaning.replaceAll('`', '')}>{part}</var> : part;
      })}
    </>
  );
}

export function Meaning({ variable: { letter, meaning, most } }: { variable: CostVariable }): JSX.Element {
  return (
    <>
      <var>{letter}</var>
      {most !== undefined && ` (at most ${number(most)})`} is <Prose text={meaning} />
    </>
  );
}
