// Makes the plans of a file's units.
import { getOrCreate } from '../../common/collections.js';
import type { Operand } from '../../records/flow.js';
import { variationIn } from '../dataflow/variation.js';
import { NO_TARGETS, type Site } from '../model/call.js';
import { becauseAt, perElement } from '../model/count.js';
import { expressionText } from '../model/expression-text.js';
import type { Framework } from '../model/framework.js';
import type { Loop } from '../model/loop.js';
import type { Rendering } from '../model/rendering.js';
import type { Scope } from '../model/scope.js';
import { loopsAt, sourceText } from '../resolve/loops.js';
import { sitesIn } from '../resolve/sites.js';
import type { CallGraph } from './call-graph.js';
import type { Frameworks, Invoked, ViewAction } from './frameworks.js';
import { guardsAt } from './guard-reader.js';
import { withInputs, type Guard } from './guard.js';
import { InputReader } from './input-reader.js';
import { ANY_SLOT, NO_INPUT, type Input } from './inputs.js';
import { Loadings } from './loadings.js';
import { handfulIn, passesOf } from './loop-counts.js';
import type { Orms } from './orms.js';
import { PartPlanner } from './parts.js';
import { limitByTarget, limitInPass } from './pass-limits.js';
import type { Arm, Pass, PlannedLoop, PlannedSite } from './plan.js';
import type { Templates } from './templates.js';
import { TermReader } from './term-reader.js';
import { bareTerm, countedTerm, loopId, RECEIVER, type Term } from './terms.js';
import { startsTogether } from './ticks.js';
import { touchesAt } from './touches.js';
import { argumentsAt, receiverOf, unitAt } from './units.js';

export interface Knowledge {
  graph: CallGraph;
  orms: Orms;
  frameworks: Frameworks;
  templates: Templates;
}

/** The sites of a file that can lead to a round trip, in the order of their steps. */
export function planFile(scope: Scope, knowledge: Knowledge): PlannedSite[] {
  const { graph, orms, frameworks } = knowledge;
  const { body, file } = scope;
  const planners = new Map<number, Planner>();
  const plannerAt = (step: number): Planner => {
    const unit = unitAt(scope, body.step(step).op === 'function' ? body.step(step).parent : step);
    return getOrCreate(planners, unit, () => new Planner(new TermReader(scope, unit, knowledge), knowledge));
  };
  const matters = ({ call: { io, targets, overrides }, isInline }: Site): boolean =>
    !isInline &&
    (io !== undefined || targets.some((id) => graph.matters(id)) || overrides.some((id) => graph.matters(id)));

  const sites = sitesIn(scope)
    .filter(matters)
    .map((site) => plannerAt(site.step).ofCall(site));
  for (const invoked of frameworks.invocationsIn(scope)) sites.push(...plannerAt(invoked.step).ofInvocation(invoked));
  for (const action of frameworks.actionsIn(scope)) sites.push(...plannerAt(action.step).ofAction(action));
  for (const rendering of frameworks.renderingsIn(scope))
    sites.push(...plannerAt(rendering.step).ofRendering(rendering));
  if (orms.of(file).length > 0)
    body.steps.forEach((_, step) => {
      if (step > 0 && graph.matters(file.head.firstFunction + body.functionOf(step)))
        sites.push(...plannerAt(step).ofTouches(step));
    });
  return sites.sort((a, b) => a.step - b.step);
}

const NO_CALL = { argument: -1, confidence: 'high', targets: NO_TARGETS, overrides: NO_TARGETS, inputs: [] } as const;

class Planner {
  private readonly scope: Scope;
  private readonly id: number;
  private readonly inputs: InputReader;
  private readonly loadings: Loadings;
  private readonly loops = new Map<number, PlannedLoop>();
  private partLoops = 0;

  constructor(
    private readonly reader: TermReader,
    private readonly knowledge: Knowledge,
  ) {
    this.scope = reader.scope;
    this.id = this.scope.file.head.firstFunction + reader.unit;
    this.inputs = new InputReader(reader);
    this.loadings = new Loadings(reader, knowledge.orms);
  }

  ofCall(site: Site): PlannedSite {
    const { scope } = this;
    const { step, call, handedTo } = site;
    const loops = this.loopsAt(site);
    const passes = loops.map((loop): Pass => {
      const isInvariant = !handedTo && loop.standIn !== 'this' && !variationIn(scope, loop)(step);
      const isHeld = call.library?.rule.remembersRows && call.io?.stack.identityMap?.answers(scope, step, isInvariant);
      const held = isHeld
        ? becauseAt(scope.file, step)('once', 'the session holds the row already', 'library')
        : undefined;
      return {
        loop: this.planned(loop),
        isInvariant,
        isInTurn: !startsTogether(scope, step, loop, loops),
        limit: held ?? limitInPass(scope, step, loop) ?? limitByTarget(scope, site, loop),
      };
    });
    const { io, targets, overrides, confidence } = call;
    const [target] = [...targets, ...overrides];
    const argument = handedTo?.step === step ? handedTo.position : -1;
    const inputs = io || target === undefined ? [] : this.inputsOf(site, target, loops);
    return {
      ...this.placeOf(step),
      argument,
      handedTo,
      confidence,
      io: this.knowledge.orms.configured(io, scope.file),
      targets,
      overrides,
      inputs,
      passes,
      fills: loops.length > 0 ? this.filledBy(step) : undefined,
      guards: this.guardsAt(step, loops),
    };
  }

  ofTouches(step: number): PlannedSite[] {
    const { scope, reader, knowledge } = this;
    return touchesAt(reader, step, knowledge.orms, (id) => knowledge.graph.readsRelation(id)).flatMap(
      ({ relation, uses, text, loop: own }) => {
        const taker = scope.body.userOf(step);
        const isHanded = scope.body.step(step).op === 'reference';
        const loops = this.loopsAt({
          step,
          handedTo: isHanded ? { step: taker, position: scope.body.step(taker).args.indexOf(step) } : undefined,
        });
        return [...uses].flatMap(([at, names]): PlannedSite[] => {
          const load = { relation: this.loadings.applied(relation, step), uses: names };
          if (!knowledge.orms.mayLoad(load)) return [];
          const isSingle = (loop: Loop): boolean =>
            at === step && bareTerm(relation).kind === 'member' && loop.kind !== 'callback';
          const passes = (own ? [own, ...loops] : loops).map((loop) => ({
            loop: this.planned(loop),
            isInvariant: false,
            limit: loop === own ? undefined : limitInPass(scope, at, loop, isSingle(loop)),
          }));
          return [{ ...NO_CALL, ...this.placeOf(step), text, load, passes, guards: this.guardsAt(at, loops) }];
        });
      },
    );
  }

  ofInvocation({ step, framework, rows, isMany, parts, name }: Invoked): PlannedSite[] {
    const { scope, reader } = this;
    const { on, args } = scope.body.step(step);
    const own: Loop = { kind: 'callback', step, block: step, source: rows, standIn: args[0] === rows ? rows : on };
    const loops = [...(isMany ? [own] : []), ...this.loopsAt({ step })];
    const passes = loops.map((loop) => ({
      loop: this.planned(loop, loop === own ? framework : undefined),
      isInvariant: false,
      limit: loop === own ? undefined : limitInPass(scope, step, loop),
    }));
    const site = { ...NO_CALL, ...this.placeOf(step), passes, guards: this.guardsAt(step, loops) };
    const given = this.inputOf(rows, step, loops);
    const row = isMany ? this.elementInput(own, reader.elementIn(own, given.term), loops) : given;
    return this.partPlanner(framework).sitesOf(parts, { site: { ...site, text: name, via: [] }, row });
  }

  ofAction({ step, framework, names, parts }: ViewAction): PlannedSite[] {
    const { file, body } = this.scope;
    const text = file.type(body.typeOf(step)).name;
    const site = { ...NO_CALL, ...this.placeOf(step), text, passes: [], guards: [], via: [], actions: names };
    return this.partPlanner(framework).sitesOf(parts, { site, row: NO_INPUT });
  }

  private partPlanner(framework: Framework): PartPlanner {
    return new PartPlanner(this.reader, this.knowledge.orms, framework, () => ++this.partLoops);
  }

  private placeOf(step: number): Pick<PlannedSite, 'function' | 'step' | 'arms'> {
    const { body, file } = this.scope;
    const arms: Arm[] = [];
    for (let arm = body.step(step).parent; arm > file.function(this.reader.unit).step; arm = body.step(arm).parent) {
      const { op, parent: choice, details } = body.step(arm);
      if (op === 'arm') arms.unshift({ choice, arm, leaves: details?.exit !== undefined });
    }
    return { function: this.id, step, arms };
  }

  ofRendering(rendering: Rendering): PlannedSite[] {
    const { scope, reader } = this;
    const { graph, templates } = this.knowledge;
    const { step, name, targets, processors = [] } = rendering;
    const running = [...targets, ...processors].filter((id) => graph.matters(id));
    const loops = running.length > 0 ? this.loopsAt({ step }) : [];
    const passes = loops.map((loop) => ({
      loop: this.planned(loop),
      isInvariant: false,
      limit: limitInPass(scope, step, loop),
    }));
    return running.map((id) => ({
      ...NO_CALL,
      ...this.placeOf(step),
      text: `template ${name}`,
      targets: [id],
      inputs: targets.includes(id)
        ? templates.inputsOf(rendering, id, reader, (operand, at) => this.inputOf(operand, at, loops))
        : [],
      passes,
      guards: this.guardsAt(step, loops),
    }));
  }

  private filledBy(call: number): string | undefined {
    const { body } = this.scope;
    let user = body.userOf(call);
    while (/^(await|cast|index)$/.test(body.steps[user]?.op ?? '')) user = body.userOf(user);
    const term = body.steps[user]?.op === 'assign' ? bareTerm(this.reader.termOf(body.step(user).on, call)) : undefined;
    return term?.kind === 'member' ? term.key : undefined;
  }

  private loopsAt(site: Pick<Site, 'step' | 'handedTo'>): Loop[] {
    const loops = loopsAt(this.scope, site);
    const listing = this.knowledge.frameworks.listingOf(this.id);
    if (!listing) return loops;
    const { file } = this.scope;
    const { step } = file.function(this.reader.unit);
    const standIn = listing.parentSlot === RECEIVER ? receiverOf(file, this.reader.unit) : undefined;
    return [...loops, { kind: 'callback', step, block: step, source: null, standIn }];
  }

  private planned(loop: Loop, framework?: Framework): PlannedLoop {
    return getOrCreate(this.loops, loop.step, () => {
      const { scope } = this;
      const { file, body } = scope;
      const listing = body.step(loop.step).op === 'function' ? this.knowledge.frameworks.listingOf(this.id) : undefined;
      const common = {
        ...loop,
        id: loopId(file, loop),
        unit: this.id,
        place: { file: file.path, line: body.step(loop.step).line },
      };
      if (listing) {
        const { framework, lister, count, parentSlot } = listing;
        return {
          ...common,
          framework,
          lister,
          parentSlot,
          loadFix: framework.loadFix,
          isAroundUnit: true,
          text: lister,
          limit: undefined,
          size: countedTerm(
            count ?? perElement({ noun: 'row', of: `that \`${lister}\` lists`, ...common.place }, 'library', 'query'),
          ),
        };
      }
      const { limit, size } = passesOf(scope, loop);
      return {
        ...common,
        framework: framework ?? this.knowledge.frameworks.rendererOf(file),
        limit,
        handful: handfulIn(scope, loop, size),
        text: size === loop.source ? sourceText(scope, loop) : expressionText(file, size),
        size: this.reader.termOf(size, loop.step),
      };
    });
  }

  private inputsOf({ step, handedTo }: Site, target: number, loops: readonly Loop[]): Input[] {
    const { scope } = this;
    if (!handedTo) return argumentsAt(scope, step, target).map((operand) => this.inputOf(operand, step, loops));
    const { op, on } = scope.body.step(step);
    const loop = loops.find((around) => around.step === handedTo.step);
    const handed = loop
      ? this.elementInput(loop, this.reader.elementIn(loop, this.inputOf(loop.source, step, []).term), loops)
      : this.inputOf(undefined, step, loops);
    // `Order::total` is called on each element; `this::total` is not.
    const takesNothing = !scope.resolver.program.function(target).declaration.parameters?.length;
    if (op === 'reference' && takesNothing && scope.valueOf(on, step).kind === 'class') return [handed];
    return [this.inputOf(op === 'reference' || op === 'member' ? on : 'this', step, loops), handed];
  }

  private elementInput(loop: Loop, term: Term, loops: readonly Loop[]): Input {
    const list = this.inputOf(loop.source, loop.step, loops);
    return { ...list, term, variesIn: [loopId(this.scope.file, loop), ...list.variesIn], home: { step: loop.block } };
  }

  /** What cannot be told may be new on every pass. */
  private inputOf(operand: Operand | undefined, step: number, loops: readonly Loop[]): Input {
    const { scope, reader } = this;
    if (operand === undefined)
      return { ...NO_INPUT, slots: ANY_SLOT, variesIn: loops.map((loop) => loopId(scope.file, loop)), home: { step } };
    return this.inputs.inputOf(operand, step, loops, this.loadings.applied(reader.termOf(operand, step), step));
  }

  private guardsAt(step: number, loops: readonly Loop[]): Guard<Input>[] {
    return guardsAt(this.reader, step, this.knowledge.orms).map((guard) =>
      withInputs(guard, (operand) => this.inputOf(operand, Math.min(guard.since, step), loops)),
    );
  }
}
