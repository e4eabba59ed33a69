import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { number } from '../model/format.js';

/** Thousands of rows at once would freeze the page. */
const MOST_ADDED = 100;

interface CappedListProps<Item> {
  items: readonly Item[];
  /** How many are shown until the reader asks for more. */
  first: number;
  class: string;
  children: (item: Item, position: number) => ComponentChildren;
}

export function CappedList<Item>({ items, first, class: listClass, children }: CappedListProps<Item>): JSX.Element {
  const [added, setAdded] = useState(0);
  const hidden = items.length - first - added;
  return (
    <ul class={listClass}>
      {items.slice(0, first + added).map((item, position) => (
        <li>{children(item, position)}</li>
      ))}
      {hidden > 0 && (
        <li class="more">
          <button class="button quiet" onClick={() => setAdded(added + MOST_ADDED)}>
            {hidden > MOST_ADDED ? `Show ${MOST_ADDED} more of ${number(hidden)}` : `Show ${hidden} more`}
          </button>
        </li>
      )}
    </ul>
  );
}
