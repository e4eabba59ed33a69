// Turns a file's entries into settings, the same way for every format.
import type { Settings } from '../model/settings.js';
import { RULES } from '../rules/index.js';
import { configError, SECTION, type ConfigText, type Entry, type Scalar } from './entry.js';
import { DEFAULT_SETTINGS } from './settings.js';
import { findName, suggestion } from './spelling.js';
import { READERS, readRuleLevel, splitList, type PlainKey, type Reject } from './values.js';

const KEYS = Object.keys(DEFAULT_SETTINGS) as (keyof Settings)[];
const PLACEHOLDER = /^(@[\w.-]+@|\$\{[\w.-]+\})$/;
const PLACEHOLDER_WITH_DEFAULT = /^\$\{[\w.-]+:(.*)\}$/;
const STRAY_BACKSLASH = 'A properties file takes a single backslash for an escape: write it as \\\\';

/** Whether an entry is meant for us. */
export function isSetting({ key, value }: Entry, file: ConfigText): boolean {
  if (!SECTION.test(key)) return !file.isShared && key !== '$schema';
  return key.includes('.') || !isEmpty(value);
}

export class SettingsBuilder {
  readonly settings: Settings = structuredClone(DEFAULT_SETTINGS);
  readonly warnings: string[] = [];
  /** The line that last set each single value. */
  private readonly lines = new Map<string, number>();

  constructor(private readonly file: ConfigText) {}

  apply(written: Entry): void {
    const entry = { ...written, value: plainValue(written.value) };
    const path = entry.key.replace(SECTION, '').split(/[.[\]]+/);
    const [name, ...below] = path.filter((part) => part !== '');
    if (name === undefined) return this.rejecter(entry)('settings below it');
    const key = findName(name, KEYS) ?? this.failOnKey(entry, name, below);

    if (this.file.isShared && PLACEHOLDER.test(String(entry.value)))
      this.warn(entry, `is left out: ${String(entry.value)} has no value outside the application's build`);
    else if (key === 'rules') this.setRule(entry, below);
    else if (Array.isArray(this.settings[key])) this.addToList(entry, key, below);
    else this.setValue(entry, key, below);
  }

  private setRule(entry: Entry, [name, ...below]: string[]): void {
    if (name === undefined && isEmpty(entry.value)) return;
    if (name === undefined || /^\d+$/.test(name) || below.length > 0)
      return this.rejecter(entry)('`rules.<rule-id>` with HIGH, MEDIUM, LOW or off');
    const ids = RULES.map(({ id }) => id);
    const id = findName(name, ids) ?? this.fail(entry, `unknown rule in ${entry.key}. ${suggestion(name, ids)}`);
    this.settings.rules[id] = readRuleLevel(entry.value, this.rejecter(entry));
    this.noteLine(entry, id);
  }

  private addToList(entry: Entry, key: PlainKey, below: string[]): void {
    if (!/^\d*$/.test(below.join('.'))) return this.rejecter(entry)(`a plain list under ${key}`);
    // A single value may be several with commas between them. An item of a list is never split.
    const items = typeof entry.value === 'string' && below.length === 0 ? splitList(entry.value) : [entry.value];
    const added = items
      .filter((item) => !isEmpty(item))
      .flatMap((value) => READERS[key](value, this.rejecter({ ...entry, value })) as string[]);
    (this.settings[key] as string[]).push(...added);
    if (entry.hasStrayBackslash) this.warn(entry, `is read as ${shown(entry.value)}. ${STRAY_BACKSLASH}`);
  }

  private setValue(entry: Entry, key: PlainKey, below: string[]): void {
    if (below.length > 0) this.fail(entry, `${entry.key}: expected one value for ${key}, not a list or more keys`);
    Object.assign(this.settings, { [key]: READERS[key](entry.value, this.rejecter(entry)) });
    this.noteLine(entry, key);
  }

  private noteLine(entry: Entry, name: string): void {
    const earlier = this.lines.get(name);
    if (earlier !== undefined) this.warn(entry, `overrides the value on line ${earlier}`);
    this.lines.set(name, entry.line);
  }

  private failOnKey(entry: Entry, name: string, below: string[]): never {
    const candidates = [...KEYS, ...(SECTION.test(entry.key) ? [] : ['analyzeFlow'])];
    const ruleId = findName(
      name,
      RULES.map(({ id }) => id),
    );
    const meant = ruleId ? `rules.${ruleId}` : findName([name, ...below].join(''), KEYS);
    const advice = meant ? `Did you mean ${meant}?` : suggestion(name, candidates);
    return this.fail(entry, `unknown key ${entry.key.replace(/\[\d+\]$/, '')}. ${advice}`);
  }

  private rejecter(entry: Entry): Reject {
    const hint = entry.hasStrayBackslash ? `. ${STRAY_BACKSLASH}` : '';
    return (expected) => this.fail(entry, `${entry.key}: expected ${expected}, but found ${shown(entry.value)}${hint}`);
  }

  private fail({ line }: Entry, problem: string): never {
    throw configError(this.file, line, problem);
  }

  private warn({ key, line }: Entry, remark: string): void {
    this.warnings.push(`${this.file.name}:${line}: ${key} ${remark}.`);
  }
}

/** Without the spaces around it, and with `${NAME:default}` taken as its default. */
function plainValue(value: Scalar): Scalar {
  return typeof value === 'string' ? value.trim().replace(PLACEHOLDER_WITH_DEFAULT, '$1') : value;
}

function isEmpty(value: Scalar): boolean {
  return value === null || value === '';
}

function shown(value: Scalar): string {
  if (isEmpty(value)) return 'no value';
  return typeof value === 'string' ? `"${value}"` : String(value);
}
