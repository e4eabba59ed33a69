import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { Nothing } from './card.js';

interface UnpackedProps<Item, Whole> {
  item: Item;
  by: (item: Item) => Promise<Whole>;
  children: (whole: Whole) => JSX.Element;
}

/** Shows what the page keeps packed, once it is unpacked. */
export function Unpacked<Item, Whole>({ item, by, children }: UnpackedProps<Item, Whole>): JSX.Element | null {
  const [state, setState] = useState<{ whole: Whole } | 'damaged'>();
  useLayoutEffect(() => {
    by(item).then(
      (whole) => setState({ whole }),
      () => setState('damaged'),
    );
  }, [item, by]);
  if (state === 'damaged') return <Nothing>This part of the page is damaged. Write the dashboard again.</Nothing>;
  return state ? children(state.whole) : null;
}
