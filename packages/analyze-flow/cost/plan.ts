// All that counting needs of a unit's code. A plan holds no file, so the summaries are solved without loading any.
import type { Io, Site } from '../model/call.js';
import type { Count } from '../model/count.js';
import type { Framework, QueryPart } from '../model/framework.js';
import type { Loop } from '../model/loop.js';
import type { Confidence, Place, Reason } from '../model/report.js';
import type { Guard } from './guard.js';
import type { Input } from './inputs.js';
import type { LoopId, Term } from './terms.js';

export interface PlannedLoop extends Loop {
  id: LoopId;
  /** The function id of its unit. */
  unit: number;
  place: Place;
  /** What it runs over, as it is written. */
  text: string;
  size: Term;
  limit: Count | undefined;
  /** Present where it is named as something that there are few of: in any application, or else in one row. */
  handful?: { isFixed: boolean; reason: Reason };
  /** Present where the loop is not in the source. */
  framework?: Framework;
  /** Present where the source does not name its rows: the name of what lists them. */
  lister?: string;
  /** It is around the whole function, and stands for the loops of all who list rows with it. */
  isAroundUnit?: boolean;
  loadFix?: QueryPart['loadFix'];
  /** Present where that function is a field's resolver: the slot that takes each parent. */
  parentSlot?: number;
}

/** A site's part in one of the loops around it. */
export interface Pass {
  loop: PlannedLoop;
  /** Present where the site does not run on every pass. */
  limit: Count | undefined;
  /** Its receiver and arguments are the same on every pass. */
  isInvariant: boolean;
  /** One pass may wait for it before the next begins. */
  isInTurn?: boolean;
}

/** A use of what may be a relation that is not loaded yet. */
export interface Load {
  relation: Term;
  /** `ACCESS`, `ITERATION`, or the name of a member. */
  uses: readonly string[];
}

/** A place in a function that a call path goes through. */
export interface Stop {
  function: number;
  step: number;
  /** Where the step hands a function on by name instead of calling it, that argument's position. Otherwise -1. */
  argument: number;
  /** What to call it, where the step's own text would mislead. */
  text?: string;
  /** Present for a declaration that has no step of its own. */
  line?: number;
}

/** One of a branch's alternatives, by their steps. */
export interface Arm {
  choice: number;
  arm: number;
  /** What follows the branch does not run after it. */
  leaves: boolean;
}

export interface PlannedSite extends Stop, Pick<Site, 'handedTo'> {
  confidence: Confidence;
  /** It does I/O, or may load a relation, or else runs other functions. */
  io?: Io;
  load?: Load;
  targets: readonly number[];
  overrides: readonly number[];
  /** By the callee's slots. */
  inputs: readonly Input[];
  /** The key of the member that its result is stored in. */
  fills?: string;
  /** The innermost first. */
  passes: readonly Pass[];
  /** The outermost first. */
  arms: readonly Arm[];
  guards: readonly Guard<Input>[];
  /** Present where a framework runs it: the declarations that the framework goes by on its way. */
  via?: readonly Stop[];
  isOnlyForLoads?: boolean;
  /** Present where it runs only for these actions of the view whose class it stands at. */
  actions?: readonly string[];
}
