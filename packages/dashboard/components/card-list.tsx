import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Address, Navigate } from '../model/address.js';
import { number } from '../model/format.js';
import { useShortcut } from './shortcut.js';

const PAGE_SIZE = 30;
export const CARD_HEADERS = '.card-list > details > summary';

interface CardListProps<Item> {
  items: readonly Item[];
  keyOf: (item: Item) => string;
  /** Whether the first card is open until the reader chooses. */
  opensFirst: boolean;
  /** Says which cards are open, so that a reload and the way back find them as they were left. */
  address: Address;
  navigate: Navigate;
  cardClass: string;
  header: (item: Item) => JSX.Element;
  body: (item: Item) => JSX.Element;
}

/** Only a page of cards is in the document, which keeps a search as quick in a large report as in a small one. */
export function CardList<Item>(props: CardListProps<Item>): JSX.Element {
  const { items, keyOf, opensFirst, address, navigate, cardClass, header, body } = props;
  const open = address.open ?? items.slice(0, opensFirst ? 1 : 0).map(keyOf);
  // A new list starts again at the card that was opened last, or else at the top.
  const start = useMemo(() => items.findIndex((item) => keyOf(item) === address.open?.at(-1)), [items]);
  const firstShown = PAGE_SIZE * Math.max(1, Math.ceil((start + 1) / PAGE_SIZE));
  const [extended, setExtended] = useState({ items, shown: firstShown });
  const shown = extended.items === items ? extended.shown : firstShown;
  const showMore = (): void => setExtended({ items, shown: shown + PAGE_SIZE });
  const list = useRef<HTMLDivElement>(null);
  const headers = (): HTMLElement[] => [...(list.current?.querySelectorAll<HTMLElement>(CARD_HEADERS) ?? [])];

  function moveFocus(step: number): void {
    const all = headers();
    const current = all.findIndex((each) => each.parentElement?.contains(document.activeElement));
    if (current + step === shown && shown < items.length) showMore();
    else all[Math.max(0, current + step)]?.focus();
  }
  useShortcut('j', () => moveFocus(1));
  useShortcut('k', () => moveFocus(-1));

  useLayoutEffect(() => {
    if (shown > firstShown) return headers()[shown - PAGE_SIZE]?.focus();
    window.scrollTo(0, 0);
    headers()[start]?.focus();
  }, [shown, items]);

  function toggle(event: Event, key: string): void {
    event.preventDefault();
    navigate({ ...address, open: open.includes(key) ? open.filter((other) => other !== key) : [...open, key] });
  }

  return (
    <div class="card-list" ref={list}>
      {items.slice(0, shown).map((item) => {
        const key = keyOf(item);
        return (
          <details key={key} class={cardClass} open={open.includes(key)}>
            <summary onClick={(event) => toggle(event, key)}>{header(item)}</summary>
            {open.includes(key) && body(item)}
          </details>
        );
      })}
      {items.length > shown && (
        <button class="button" onClick={showMore}>
          Show more ({number(items.length - shown)} left)
        </button>
      )}
    </div>
  );
}

export function KeyHints(): JSX.Element {
  return (
    <span class="key-hints muted">
      <kbd>j</kbd> <kbd>k</kbd> move <kbd>Enter</kbd> open
    </span>
  );
}
