import type { ComponentChildren, JSX } from 'preact';
import { Fragment } from 'preact';
import type { CallPath, Loop } from '../../analyze-flow/model/report.js';
import { CappedList } from '../components/capped-list.js';
import { Icon } from '../components/icon.js';
import { Place, Prose } from '../components/text.js';
import { counted, nameOf } from '../model/format.js';

export function CallPaths({ loop, paths }: { loop: Loop | undefined; paths: CallPath[] }): JSX.Element | null {
  const [first] = paths;
  if (!first) return null;
  const target = first.backend === 'database' ? 'query' : 'request';
  return (
    <section>
      <h3>{loop ? `From the loop to the ${target}` : `The path to the ${target}`}</h3>
      <CappedList class="paths" items={paths} first={2}>
        {(path, position) => <Steps loop={position === 0 ? loop : undefined} path={path} />}
      </CappedList>
    </section>
  );
}

function Steps({ loop, path }: { loop: Loop | undefined; path: CallPath }): JSX.Element {
  const { backend, stack, access, hops, omittedHops = 0 } = path;
  return (
    <ol class="steps">
      {loop && (
        <Step kind="loop" marker={<Icon name="loop" />} what={<Prose text={loop.description} />}>
          <Place file={loop.file} line={loop.startLine} short />
          {loop.depth > 1 && <span>{loop.depth} loops deep</span>}
        </Step>
      )}
      {hops.map(({ file, line, method, call, confidence }, position) => {
        const isIo = position === hops.length - 1;
        return (
          <Fragment key={position}>
            {isIo && omittedHops > 0 && (
              <Step kind="gap" marker="⋮" what={`${counted(omittedHops, 'call')} left out`} />
            )}
            <Step
              kind={isIo ? 'io' : 'call'}
              marker={isIo ? <Icon name={backend} /> : position + 1}
              what={<code>{call}</code>}
            >
              {isIo && (
                <span class="io-kind">
                  {nameOf(backend)} {access} · {stack}
                </span>
              )}
              <Place file={file} line={line} short />
              {method && <span>in {method}</span>}
              {confidence !== 'high' && <span class="chip">{confidence} confidence</span>}
            </Step>
          </Fragment>
        );
      })}
    </ol>
  );
}

interface StepProps {
  kind: 'loop' | 'call' | 'gap' | 'io';
  marker: ComponentChildren;
  what: ComponentChildren;
  children?: ComponentChildren;
}

function Step({ kind, marker, what, children }: StepProps): JSX.Element {
  return (
    <li class={`step step-${kind}`}>
      <span class="step-marker" aria-hidden="true">
        {marker}
      </span>
      <span class="step-what">{what}</span>
      <span class="facts">{children}</span>
    </li>
  );
}
