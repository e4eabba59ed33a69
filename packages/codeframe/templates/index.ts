// Turns a template into the same flow as any other source.
import { nonEmpty } from '../../common/collections.js';
import type { Directive, Flow } from '../../records/flow.js';
import type { TemplateLanguage } from '../../records/templates.js';
import { buildFlow, readFlow } from '../flow/build-flow.js';
import { LANGUAGE_TABLE } from '../languages/index.js';
import { syntaxErrorLines } from '../syntax/errors.js';
import { SyntaxNode } from '../syntax/node.js';
import { loadGrammar, parse } from '../syntax/parser.js';
import { bladeAsPhp } from './blade.js';
import { withContextAsParameters } from './context.js';
import { TemplateSource } from './source.js';
import { readTags } from './statements.js';
import { readThymeleaf } from './thymeleaf.js';

/** In a comment of any of the languages. What follows the rules' names is their reason. */
const SUPPRESSION =
  /^(.*?)(?:\{#|\{\{--|<!--(?:\/\*)?|\/\/)-?\s*(analyze-flow-ignore.{0,200}?)\s*(?:-?#\}|--\}\}|(?:\*\/)?-->|$)/;

export async function readTemplate(
  text: string,
  language: TemplateLanguage,
  timeLimitMs: number,
): Promise<{ flow: Flow; lineCount: number; errorLines: number[] }> {
  const source = new TemplateSource(text, language);
  const { lineCount } = source.lines;
  const flow = await flowOf(source, timeLimitMs);
  const [topLevel] = flow.functions;
  if (topLevel) topLevel.endLine = Math.max(1, lineCount);
  return {
    flow: {
      ...withContextAsParameters(flow, language),
      unreachable: undefined,
      directives: nonEmpty(suppressionsIn(text)),
    },
    lineCount,
    errorLines: [...source.errorLines].sort((a, b) => a - b),
  };
}

async function flowOf(source: TemplateSource, timeLimitMs: number): Promise<Flow> {
  const { text, language, errorLines } = source;
  const whole = source.span(0, text.length);
  if (language === 'thymeleaf') {
    const root = new SyntaxNode(parse(await loadGrammar('html'), text, timeLimitMs), 0);
    return readFlow(source.flow, whole, () => readThymeleaf(source, root));
  }
  if (language !== 'blade') return readFlow(source.flow, whole, () => readTags(source));
  const rewritten = bladeAsPhp(text);
  const tree = parse(await loadGrammar('php'), rewritten.php, timeLimitMs);
  for (const line of [...rewritten.errorLines, ...syntaxErrorLines(tree)]) errorLines.add(line);
  return buildFlow(new SyntaxNode(tree, 0), (await LANGUAGE_TABLE.php()).flow, false);
}

function suppressionsIn(text: string): Directive[] {
  if (!text.includes('analyze-flow-ignore')) return [];
  return text.split('\n').flatMap((content, index) => {
    const [, before = '', comment] = (content.includes('analyze-flow-ignore') && SUPPRESSION.exec(content)) || [];
    return comment ? [{ line: index + 1, text: comment, trailing: before.trim() !== '' || undefined }] : [];
  });
}
