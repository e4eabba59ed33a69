// Turns one source file into its record. This runs in a worker.
import { readFileSync, statSync } from 'node:fs';
import { contentHash, decodeText } from '../common/decode.js';
import { causeOf, systemCode } from '../common/errors.js';
import type { Flow } from '../records/flow.js';
import { extensionOf, type LanguageName } from '../records/languages.js';
import type { Outline } from '../records/outline.js';
import { isTemplateLanguage, type TemplateLanguage } from '../records/templates.js';
import type { FileRecord } from '../records/types.js';
import { buildFlow } from './flow/build-flow.js';
import { MAX_NESTING } from './flow/builder.js';
import { LANGUAGE_TABLE } from './languages/index.js';
import { looksMinified } from './minified.js';
import { omitEmpty } from './outline/facts.js';
import { syntaxErrorLines } from './syntax/errors.js';
import { SyntaxNode } from './syntax/node.js';
import { loadGrammar, parse } from './syntax/parser.js';
import { Unextractable } from './unextractable.js';

export interface FileTask {
  /** Where to read the file. */
  location: string;
  /** What to call it in the stream. */
  filePath: string;
  language: LanguageName | TemplateLanguage;
  flow: boolean;
  /** The record goes straight to the analysis, which reads CodeFrame's facts only where there is no flow. */
  packed?: boolean;
  /** False where no rule will compare bodies. */
  tokens?: boolean;
  maxFileSize: number;
  timeLimitMs: number;
}

interface Facts {
  flow: Flow | undefined;
  outline?: Outline;
  lineCount: number;
  errorLines: number[];
}

export async function extractFile(task: FileTask): Promise<FileRecord> {
  return extractBytes(readSource(task), task);
}

export async function extractBytes(
  bytes: Buffer,
  task: Omit<FileTask, 'location' | 'maxFileSize'>,
): Promise<FileRecord> {
  const { text, encoding, guessed } = decodeText(bytes);
  if (looksBinary(text)) throw new Unextractable('binary content');
  if (looksMinified(task.filePath, text)) throw new Unextractable('minified code');

  const { flow, outline, lineCount, errorLines }: Facts = isTemplateLanguage(task.language)
    ? await (await import('./templates/index.js')).readTemplate(text, task.language, task.timeLimitMs)
    : await readCode(text, task.language, task);
  return {
    kind: 'file',
    filePath: task.filePath,
    language: task.language,
    contentHash: contentHash(bytes),
    lineCount,
    encoding: encoding === 'utf-8' ? undefined : encoding,
    encodingGuessed: guessed || undefined,
    syntaxErrorLines: errorLines.length > 0 ? errorLines : undefined,
    ...outline,
    flow: task.flow ? flow : undefined,
  };
}

async function readCode(
  text: string,
  name: LanguageName,
  task: Omit<FileTask, 'location' | 'maxFileSize'>,
): Promise<Facts> {
  const language = await LANGUAGE_TABLE[name]();
  const grammar = await loadGrammar(language.grammar(extensionOf(task.filePath)));
  const tree = parse(grammar, text, task.timeLimitMs, language.prepare?.(text), language.filler);
  const root = new SyntaxNode(tree, 0);
  // The flow enforces the nesting limit, which the outline relies on. So a deep tree gets one even if it is not wanted.
  const flow = task.flow || tree.depth > MAX_NESTING ? buildFlow(root, language.flow, task.tokens) : undefined;
  const outline = task.packed && task.flow ? {} : language.outline(root);
  omitEmpty(outline);
  return { flow, outline, lineCount: tree.lineCount, errorLines: syntaxErrorLines(tree) };
}

function readSource({ location, maxFileSize }: FileTask): Buffer {
  try {
    const stats = statSync(location);
    if (!stats.isFile()) throw new Unextractable('not a regular file');
    if (stats.size > maxFileSize) {
      throw new Unextractable(`too large: ${stats.size} bytes, over the limit of ${maxFileSize} (--max-file-size)`);
    }
    return readFileSync(location);
  } catch (error) {
    throw systemCode(error) ? new Unextractable(`unreadable: ${causeOf(error)}`) : error;
  }
}

/** Source may hold the odd control character in a literal. Binary data is full of them. */
function looksBinary(text: string): boolean {
  const head = text.slice(0, 8000);
  const controls = head.match(/[^\P{Cc}\t\n\f\v]/gu)?.length ?? 0;
  return head.includes('\0') ? controls * 100 > head.length && controls > 2 : controls * 10 > head.length;
}
