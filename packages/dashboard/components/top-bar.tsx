import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { hrefOf, type View } from '../model/address.js';
import { number } from '../model/format.js';
import type { ListProps } from '../model/view-props.js';
import { CARD_HEADERS } from './card-list.js';
import { Icon } from './icon.js';
import { useShortcut } from './shortcut.js';
import { ThemeButton } from './theme-button.js';

export function TopBar({ embedded: { index }, address: { view, filter }, navigate }: ListProps): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  useShortcut('/', () => {
    input.current?.focus();
    input.current?.select();
  });

  // A search is never meant to look inside the one finding or route that a link led to.
  const searchFor = (text: string): void =>
    navigate({ view: view === 'routes' ? view : 'findings', filter: { ...filter, finding: [], route: [], text } });

  function onKeyDown(event: KeyboardEvent): void {
    if (event.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return;
    event.preventDefault();
    if (event.key === 'Enter') document.querySelector<HTMLElement>(`${CARD_HEADERS}, .fix-first li > a`)?.focus();
    else if (filter.text) searchFor('');
    else input.current?.blur();
  }

  const tab = (to: View, name: string, count?: number): JSX.Element => (
    <a
      href={hrefOf({ view: to, filter: to === 'overview' ? {} : { text: filter.text } })}
      aria-current={to === view ? 'page' : undefined}
    >
      {name} {count !== undefined && <span class="count">{number(count)}</span>}
    </a>
  );

  return (
    <header class="top-bar">
      <a class="brand" href="#" aria-label="Analyze Flow">
        <Icon name="logo" />
        <span>Analyze Flow</span>
      </a>
      <nav aria-label="Views">
        {tab('routes', 'Routes', index.entryPoints.length)}
        {tab('findings', 'Findings', index.findings.length)}
        {tab('overview', 'Overview')}
      </nav>
      <label class="search">
        <Icon name="search" />
        <input
          ref={input}
          type="search"
          aria-label="Search routes and findings"
          placeholder="Search routes, file:line, calls, rules"
          autocomplete="off"
          spellcheck={false}
          value={filter.text ?? ''}
          onInput={({ currentTarget }) => searchFor(currentTarget.value)}
          onKeyDown={onKeyDown}
        />
        <kbd aria-hidden="true">/</kbd>
      </label>
      <ThemeButton />
    </header>
  );
}
