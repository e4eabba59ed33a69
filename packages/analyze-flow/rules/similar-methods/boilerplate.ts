// Bodies that look alike by their nature, and that nobody would merge.
import type { FlowFunction, Operand } from '../../../records/flow.js';
import { isLiteral, NULL_LITERAL, stepOf, textOf, variableOf } from '../../../records/operands.js';
import type { Step } from '../../../records/steps.js';
import type { Body } from '../../model/body.js';
import type { FunctionEntry } from '../../model/program.js';
import type { SourceFile } from '../../model/source-file.js';

const OBJECT_PROTOCOL =
  /^(equals?|(get)?hashCode|(__)?toString|string|compareTo|clone|__(eq|ne|hash|repr|str|lt|le|gt|ge)__)$/i;
const ACCESSOR = /^([gs]et|[GS]et|[iI]s|[wW]ith)[A-Z_]/;
const COLLECTING = /^(put|add|append|push|set|of|asList|entry)$/i;
const BUILDER = /builder$/i;
/** A body is a listing where it has this many plain entries for each step that computes. */
const ENTRIES_PER_COMPUTATION = 3;

export function isBoilerplate(file: SourceFile, { kind, name = '', step }: FlowFunction): boolean {
  if (kind === 'getter' || kind === 'setter' || kind === 'initializer' || OBJECT_PROTOCOL.test(name)) return true;
  return isListing(file, step);
}

/** Data tables, value mappings, validation rules, and runs of assignments or setters. */
function isListing({ body, dialect }: SourceFile, block: number): boolean {
  let entries = 0;
  let computations = 0;
  for (let index = block + 1; index <= body.lastIn(block); index++) {
    const step = body.step(index);
    if (step.op === 'loop') return false;
    if (step.op === 'call' && step.parent === block && dialect.upkeep.validationRules?.test(step.name)) return true;
    const count = entriesIn(body, step, index);
    entries += count;
    if (count === 0 && computes(step)) computations++;
  }
  return entries >= ENTRIES_PER_COMPUTATION * computations;
}

function entriesIn(body: Body, step: Step, index: number): number {
  switch (step.op) {
    case 'list':
    case 'object':
      return step.args.length;
    case 'new':
      return Math.max(0, step.args.length - 2);
    case 'assign':
      return Number(variableOf(step.on) < 0);
    case 'arm':
      return Number(step.name === 'case');
    case 'call':
      return Number(storesValue(body, step, index));
    default:
      return 0;
  }
}

function storesValue(body: Body, { name, args, on }: Step, index: number): boolean {
  if (args.length === 0) return false;
  if (/^([sS]et|[wW]ith)[A-Z_]/.test(name) || COLLECTING.test(name)) return true;
  // As in `model.addAttribute("name", value)`.
  if (/^([aA]dd|[pP]ut)[A-Z_]/.test(name) && args.length === 2 && textOf(args[0]) !== undefined) return true;
  if (stepOf(on) >= 0 && BUILDER.test(body.step(body.chainStart(index)).name)) return true;
  return body.userOf(index) < 0 && args.every(isLiteral);
}

function computes({ op, name, args }: Step): boolean {
  if (op === 'call') return !ACCESSOR.test(name) || args.length > 0;
  if (op === 'operator') return !args.includes(NULL_LITERAL) && name !== '??';
  return op === 'apply' || op === 'try' || op === 'throw';
}

/** The fields that a body scans a row into. Bodies that fill other fields share only the driver's ceremony. */
export function scannedFields({ file, declaration }: FunctionEntry): string {
  const { rowScanners } = file.dialect.upkeep;
  if (!rowScanners) return '';
  const { body } = file;
  const fieldOf = (target: Operand | undefined): string => {
    const step = body.producer(target);
    return step?.op === 'operator' ? fieldOf(step.args[0]) : (step?.name ?? '');
  };
  const scans = body.find(declaration.step, ({ op, name }) => op === 'call' && rowScanners.test(name));
  return scans.flatMap((scan) => body.step(scan).args.map(fieldOf).filter(Boolean)).join();
}
