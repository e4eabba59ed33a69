// The names and source lines that the trees of entry points show.
import { getOrCreate } from '../../common/collections.js';
import type { Costs } from '../cost/costs.js';
import { calledText, describePlanned } from '../cost/evidence.js';
import type { PlannedLoop, PlannedSite } from '../cost/plan.js';
import type { Resolver } from '../model/resolver.js';
import type { SourceFile } from '../model/source-file.js';
import type { Caption, Captions } from '../requests/cost-tree.js';
import type { SnippetReader } from './snippets.js';

export class SourceCaptions implements Captions {
  private readonly known = new Map<PlannedSite | PlannedLoop | number, Caption>();
  private readonly filesRead = new Set<number>();

  constructor(
    private readonly resolver: Resolver,
    private readonly costs: Costs,
    private readonly snippets: SnippetReader,
    private readonly fingerprintsByLoop: ReadonlyMap<string, string[]>,
  ) {}

  ofFunction(id: number): Caption {
    return getOrCreate(this.known, id, () => {
      const { file, index, declaration } = this.resolver.program.function(id);
      const name = declaration.name === undefined ? undefined : file.qualifiedName(index);
      return this.caption(file, declaration.line, name ?? (file.head.template ? 'template' : 'handler'));
    });
  }

  ofType(id: number): Caption {
    const { file, declaration } = this.resolver.program.type(id);
    return this.caption(file, declaration.line, declaration.name);
  }

  ofSite(site: PlannedSite): Caption {
    this.readFileOf(site.function);
    return getOrCreate(this.known, site, () => {
      const { via = [] } = site;
      const stop = via.at(-1) ?? site;
      const { file } = this.resolver.program.function(stop.function);
      return this.caption(file, stop.line ?? file.body.step(stop.step).line, calledText(file, stop));
    });
  }

  ofLoop(loop: PlannedLoop): Caption {
    return getOrCreate(this.known, loop, () => {
      const { file } = this.resolver.program.function(loop.unit);
      return this.caption(file, loop.place.line, describePlanned(this.resolver.in(file), loop));
    });
  }

  findingsAt({ id }: PlannedLoop): string[] | undefined {
    return this.fingerprintsByLoop.get(id);
  }

  /** A tree goes from file to file and back, so all of a file's captions are made while it is loaded. */
  private readFileOf(functionId: number): void {
    const { program } = this.resolver;
    const id = program.fileOfFunction(functionId);
    if (this.filesRead.has(id)) return;
    this.filesRead.add(id);
    for (const site of this.costs.sitesOf(program.summary(id))) {
      this.ofSite(site);
      for (const { loop } of site.passes) this.ofLoop(loop);
    }
  }

  private caption(file: SourceFile, line: number, label: string): Caption {
    return { label, file: file.path, line, code: this.snippets.quote(file.head, line, line)?.code };
  }
}
