// The places in a file where a function could be meant by its name.
import type { Annotation, Operand } from '../../../records/flow.js';
import { nameOf, textOf } from '../../../records/operands.js';
import type { Step } from '../../../records/steps.js';
import type { SourceFile } from '../../model/source-file.js';
import { lastSegment } from '../../model/type-text.js';

export interface Mention {
  /** As `nameKey` spells it. */
  name: string;
  /**
   * `value`: passed, stored, imported or exported. `text`: in a string. `reflection`: in a string or an annotation
   * that looks a member up, which reaches past privacy.
   */
  how: 'call' | 'value' | 'text' | 'reflection';
  /** -1 in an import, an export, an annotation or a list of bases. */
  step: number;
  /** It stands alone, not after a receiver or a module. */
  isBare: boolean;
}

const WORD = /#?[\p{L}_$][\p{L}\p{N}_$]*/gu;
/** Several times faster. */
const ASCII_WORD = /#?[A-Za-z_$][\w$]*/g;
const ASCII = /^[ -~]*$/;
/** A name or a path to one, such as `Mailer::send`, but no sentence. */
const CODE_LIKE = /^\S{1,160}$/;
const LOOKS_UP = /method|invoke|spy|stub|attr$|patch|^object$|^find(Static|Virtual|Special)|call_user_func/i;

/** As in `"Fixtures#orders"`, `"@access.check(#id)"` or `typeof(Rules), "Check"`, and not in a route. */
const NAMES_A_MEMBER = /[#@]|typeof|(\.|::)class|(init|destroy)Method/;

const MEMBER_NAME = /(?<=["'#])\w+(?=["'])|\w+(?=[()])/g;

export function nameKey(file: SourceFile, name: string): string {
  return file.dialect.upkeep.unusedCode.ignoresCase ? name.toLowerCase() : name;
}

/** The mentions of the names that are wanted. */
export function mentionsIn(file: SourceFile, wanted: { has(name: string): boolean }): Mention[] {
  const mentions: Mention[] = [];
  const namesAreValues = !file.dialect.upkeep.unusedCode.separatesFunctionNames;

  const add = (written: string, how: Mention['how'], step: number, isBare = false): void => {
    const name = nameKey(file, written);
    if (wanted.has(name)) mentions.push({ name, how, step, isBare });
  };
  const addWords = (text: string, how: Mention['how'], step: number): void => {
    for (const word of text.match(ASCII.test(text) ? ASCII_WORD : WORD) ?? []) {
      add(word, how, step);
      if (word.startsWith('#')) add(word.slice(1), how, step);
    }
  };
  const addOperand = (operand: Operand | undefined, step: number, user?: Step): void => {
    if (typeof operand !== 'string') return;
    const text = textOf(operand);
    if (text === undefined) {
      if (namesAreValues && nameOf(operand)) add(operand, 'value', step, true);
    } else if (CODE_LIKE.test(text)) {
      addWords(text, user && (user.op === 'index' || LOOKS_UP.test(user.name)) ? 'reflection' : 'text', step);
    }
  };
  const addAnnotations = ({ annotations }: { annotations?: Annotation[] }): void => {
    for (const { arguments: text = '' } of annotations ?? []) {
      addWords(text, 'text', -1);
      if (NAMES_A_MEMBER.test(text)) for (const name of text.match(MEMBER_NAME) ?? []) add(name, 'reflection', -1);
    }
  };

  file.body.steps.forEach((step, index) => {
    const { op, name, on, args } = step;
    if (op === 'call' || (op === 'new' && namesAreValues)) add(calledName(name), 'call', index, on === null);
    else if (op === 'reference' || (op === 'member' && namesAreValues)) add(name, 'value', index, on === null);
    addOperand(on, index);
    for (const operand of args) addOperand(operand, index, step);
  });
  for (const { value } of file.exports) addOperand(value, -1);
  for (const { name } of file.imports) if (name && namesAreValues) add(name, 'value', -1);
  for (const type of file.types) {
    addAnnotations(type);
    for (const base of namesAreValues ? (type.bases ?? []) : []) add(base, 'value', -1, true);
    for (const field of type.fields ?? []) {
      addAnnotations(field);
      addOperand(field.value, type.step);
    }
  }
  file.functions.forEach(addAnnotations);
  file.variables.forEach(addAnnotations);
  return mentions;
}

function calledName(name: string): string {
  return name.includes('.') ? lastSegment(name) : name;
}

/** Whether a file picks methods by a name that it computes. */
export function callsByComputedName({ body, dialect: { upkeep } }: SourceFile): boolean {
  const evaluates = ({ op, name, on }: Step): boolean => op === 'call' && name === 'eval' && on === null;
  return body.steps.some((step) => evaluates(step) || upkeep.unusedCode.picksByComputedName?.(step));
}
