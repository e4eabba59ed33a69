// The calls that move a date along the calendar.
import { numberOf, textOf } from '../../records/operands.js';
import type { Step } from '../../records/steps.js';
import type { Body } from '../model/body.js';

const NAMES_UNIT =
  /^((plus|minus|add|sub|subtract|Add)_?([dD]ay|[wW]eek|[mM]onth|[qQ]uarter|[yY]ear)s?(NoOverflow)?|AddDate|timedelta|relativedelta)$/;
const NAMES_PERIOD = /^(add|sub|subtract|next|previous)_?[pP]eriod$/;
const UNIT = /^([+-]?\d+ )?(day|week|month|quarter|year)s?$/;

/** Whether a call moves a date by one day, month or the like, or by several, which makes each pass a batch. */
export function dateStride(body: Body, step: Step | undefined): 'one' | 'several' | undefined {
  if (!step) return undefined;
  const { name, args } = step;
  if (NAMES_PERIOD.test(name)) return 'one';
  // `setDate(day.getDate() + 1)`
  const amounts = /^set(UTC)?(Date|Month)$/.test(name) ? sumOf(body.producer(args[0])) : undefined;
  // `add(1, 'day')` and `modify('+1 day')`
  const unit = /^(add|subtract|modify)$/.test(name)
    ? args.map(textOf).find((text) => UNIT.test(text ?? ''))
    : undefined;
  if (!amounts && unit === undefined && !NAMES_UNIT.test(name)) return undefined;
  const isOne =
    args.length === 0 || /^[+-]?1 /.test(unit ?? '') || (amounts ?? args).some((operand) => numberOf(operand) === 1);
  return isOne ? 'one' : 'several';
}

function sumOf(step: Step | undefined): Step['args'] | undefined {
  return step?.op === 'operator' && (step.name === '+' || step.name === '-') ? step.args : undefined;
}
