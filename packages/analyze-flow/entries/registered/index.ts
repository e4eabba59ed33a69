// The routes that code registers on a router.
import { firstOfEach } from '../../../common/collections.js';
import { AnalyzeFlowError, causeOf } from '../../../common/errors.js';
import type { Entry } from '../../model/entry.js';
import type { Framework } from '../../model/framework.js';
import type { Resolver } from '../../model/resolver.js';
import type { Scope } from '../../model/scope.js';
import { entriesOf } from './entries.js';
import { SetUpReader } from './reader.js';
import { MOST_ROUTERS_PASSED, routesIn } from './routes.js';
import { Survey } from './survey.js';

const urlOf = ({ method, path }: Entry): string => `${method} ${path}`;

export class RegisteredEntries {
  private readonly surveyed: Survey;

  constructor(
    private readonly resolver: Resolver,
    private readonly frameworks: readonly Framework[],
  ) {
    this.surveyed = new Survey(frameworks);
  }

  survey(scope: Scope): void {
    this.surveyed.add(scope);
  }

  entries(): Entry[] {
    const reader = new SetUpReader(this.resolver, this.surveyed);
    reader.readAll((work) => this.tolerating(work));
    const { routes, isWhole } = routesIn(reader.workings.tree, (start) => reader.counts(start));
    if (!isWhole)
      this.resolver.warn(
        'mounts',
        `Routes may be missing: there are more ways through the routers than the limit of ${MOST_ROUTERS_PASSED}.`,
      );
    const entries = routes.flatMap((route) => {
      const framework = this.frameworks.find(({ routing }) => routing === route.router.routing)?.name ?? '';
      return this.tolerating(() => entriesOf(reader.workings, route, framework)) ?? [];
    });
    // An outer router may name a route only to hand it to an inner one.
    const read = new Set(entries.filter(({ unreadHandler }) => !unreadHandler).map(urlOf));
    return firstOfEach(
      entries.filter((entry) => !entry.unreadHandler || !read.has(urlOf(entry))),
      (entry) => `${urlOf(entry)} ${entry.place.file}:${entry.place.line}`,
    );
  }

  /** One odd function must not cost the user every other route. */
  private tolerating<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (error instanceof AnalyzeFlowError || process.env.DEBUG?.includes('analyze-flow')) throw error;
      this.resolver.warn(
        'routes',
        `Routes may be missing: reading the code that registers them failed: ${causeOf(error)}.`,
      );
      return undefined;
    }
  }
}
