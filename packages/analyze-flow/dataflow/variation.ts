// What changes from one pass of a loop to the next.
import { getOrCreate } from '../../common/collections.js';
import type { Operand } from '../../records/flow.js';
import { isLiteral, variableOf, variableOperand } from '../../records/operands.js';
import type { Body } from '../model/body.js';
import type { Loop } from '../model/loop.js';
import type { Scope } from '../model/scope.js';
import { dateStride } from './date-steps.js';

/** These give another result each time, whatever they are given. */
const CHANGES_BY_ITSELF =
  /^(next|read|poll|pop|shift|take|remove|dequeue|fetch|scan|movenext|array_(pop|shift)|rand|uuid|newguid|now$|<-)/i;
/** Writing to a log changes nothing that a query could read. */
const LOGS = /^(log)?(debug|info|warn(ing)?|error)f?$/i;
const PASSES = 3;

/** Whether an operand can differ between passes. It errs towards "yes". */
export type Varies = (operand: Operand | undefined) => boolean;

const variationsByFile = new WeakMap<Scope, Map<string, Varies>>();

export function variationIn(scope: Scope, loop: Loop): Varies {
  let known = variationsByFile.get(scope);
  if (!known) variationsByFile.set(scope, (known = new Map<string, Varies>()));
  return getOrCreate(known, `${loop.step} ${loop.block}`, () => findVariation(scope, loop));
}

function findVariation({ body, file }: Scope, { block, standIn }: Loop): Varies {
  const varying = new Set<Operand | undefined>();
  const last = body.lastIn(block);
  const mark = (operand: Operand): void => {
    if (operand !== null && operand !== 'this' && !isLiteral(operand)) varying.add(operand);
  };

  mark(standIn ?? null);
  for (let pass = 0, before = -1; pass < PASSES && varying.size > before; pass++) {
    before = varying.size;
    for (let index = block; index <= last; index++) {
      const { op, name, on, args, parent } = body.step(index);
      if (op === 'function')
        for (const variable of file.function(body.functionOf(index)).parameters ?? []) mark(variableOperand(variable));
      const takesVarying = args.some((operand) => varying.has(operand));
      const isStatement = op === 'call' && body.userOf(index) < 0;
      const isOwnElement = op === 'element' && (on === block || varying.has(body.producer(on)?.on));
      if (op === 'assign') {
        // A value that is set only on some passes varies too, and so does one that a pass leaves for the next.
        const isConditional = variableOf(on) >= 0 && parent !== block && isSetBefore(body, on, parent);
        const isCarried = variableOf(on) >= 0 && body.usesOf(variableOf(on)).some((use) => use > block && use < index);
        if (takesVarying || name !== '' || isConditional || isCarried) mark(rootOf(body, on));
      } else if (isStatement && dateStride(body, body.step(index))) {
        mark(rootOf(body, on));
      } else if (isStatement && LOGS.test(name)) {
        continue;
      } else if (isStatement && body.producer(on)?.op === 'call' && varying.has(on)) {
        // An earlier link was given the element: `filter.where(id).sorted();`
        if (variableOf(rootOf(body, on)) >= 0) mark(rootOf(body, on));
      } else if (op === 'call' && (CHANGES_BY_ITSELF.test(name) || (takesVarying && isStatement))) {
        // A call whose result goes nowhere is there to change its receiver: `params.put(key, id)`.
        if (!takesVarying || variableOf(rootOf(body, on)) >= 0) mark(rootOf(body, on));
        if (name === 'Scan') for (const operand of args) mark(rootOf(body, operand));
      }
      const changes = (op === 'call' || op === 'operator') && CHANGES_BY_ITSELF.test(name);
      if (isOwnElement || takesVarying || changes || op === 'function' || (op !== 'element' && varying.has(on)))
        mark(index);
      if (op === 'member' && varying.has(`this.${name}`) && on === 'this') mark(index);
    }
  }
  return (operand) => varying.has(operand);
}

function isSetBefore(body: Body, variable: Operand, block: number): boolean {
  return (body.assignmentsOf(variableOf(variable))[0] ?? block) < block;
}

/** The variable or field at the start of a chain. */
function rootOf(body: Body, operand: Operand): Operand {
  let root = operand;
  for (let step = body.producer(root); step && !body.isBlock(root as number); step = body.producer(root)) {
    if (step.op === 'member' && step.on === 'this') return `this.${step.name}`;
    // An object initializer assigns to the members of what is being built.
    if (step.op === 'new') break;
    root = step.on;
  }
  return root;
}
