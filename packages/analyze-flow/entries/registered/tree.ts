// What the set-up code has registered: routers below routers, and the middleware on them.
import { append, getOrCreate } from '../../../common/collections.js';
import type { Router, RouterParts, Routing } from '../../model/routers.js';
import type { Thing } from '../../model/set-up.js';
import type { Spot } from './frame.js';

interface Fact {
  /** Facts are numbered as the code states them. */
  order: number;
  start: number;
}

export interface Mount extends Fact {
  child: Router;
}

export interface Use extends Fact {
  middleware: readonly Thing[];
  path: string;
}

export class RouterTree {
  /** Each router, with where it was made. */
  readonly routers = new Map<Router, Spot>();
  readonly mounts = new Map<Router, Mount[]>();
  readonly uses = new Map<Router, Use[]>();
  /** The routers that are only named like one. */
  readonly guessed = new Set<Router>();
  readonly unfinished: (() => void)[] = [];
  private readonly sharedRouters = new Map<string, Router>();
  private facts = 0;

  add(routing: Routing, parent: Router | undefined, parts: RouterParts, spot: Spot): Router {
    const router: Router = { ...parts, kind: 'router', routing, middleware: parts.middleware ?? [] };
    this.routers.set(router, spot);
    if (parent) this.mount(parent, router, spot);
    return router;
  }

  shared(name: string, make: () => Router): Router {
    return getOrCreate(this.sharedRouters, name, make);
  }

  mount(parent: Router, child: Router, { frame }: Spot): void {
    // Routers that mount each other end here.
    for (let above: Router | undefined = parent; above; above = above.parent) if (above === child) return;
    child.parent = parent;
    append(this.mounts, parent, { child, order: this.facts++, start: frame.start });
  }

  use(router: Router, middleware: readonly Thing[], path: string, { frame }: Spot): void {
    append(this.uses, router, { middleware, path, order: this.facts++, start: frame.start });
  }
}
