import { isAlias, isMap, isNode, isScalar, isSeq, parseAllDocuments, type Document, type YAMLError } from 'yaml';
import { childKey, configError, lineAt, SECTION, SECTION_NAME } from './entry.js';
import type { ConfigText, Entry, Scalar } from './entry.js';

const SECTION_START = new RegExp(`^["']?${SECTION_NAME.source}(\\.[^\\s:]*)?["']?\\s*:`, 'i');
const TOP_LEVEL_LINE = /^[^\s#]/;
const PLACEHOLDER_VALUE = /(?<=[:-] +)@[\w.-]+@(?=\s*$|\s+#)/gm;
/** Ends aliases that lead in a circle or multiply. */
const MOST_ALIASES = 100;

const HINTS: Partial<Record<YAMLError['code'], string>> = {
  BAD_DQ_ESCAPE: ' (put a pattern in single quotes)',
  BAD_ALIAS: ' (put a value that starts with * in quotes)',
};

export function readYaml(whole: ConfigText): Entry[] {
  let file = whole;
  let documents = parse(file);
  if (file.isShared && firstError(documents)) {
    file = { ...whole, text: ownSections(whole.text) };
    documents = parse(file);
  }
  const error = firstError(documents);
  if (error) {
    const problem = `invalid YAML: ${error.message}${HINTS[error.code] ?? ''}`;
    throw configError(file, lineAt(file.text, error.pos[0]), problem);
  }
  return documents.flatMap((document) => entriesOf(document, file));
}

function parse({ text }: ConfigText): Document[] {
  return parseAllDocuments(text, { uniqueKeys: false, prettyErrors: false });
}

function firstError(documents: Document[]): YAMLError | undefined {
  return documents.flatMap(({ errors }) => errors)[0];
}

/** Blanks every line outside our sections: a framework's file need not be valid YAML until its build has filled it in. */
function ownSections(text: string): string {
  let isOurs = false;
  const lines = text.split('\n').map((line) => {
    if (TOP_LEVEL_LINE.test(line)) isOurs = SECTION_START.test(line);
    return isOurs ? line : '';
  });
  return lines.join('\n').replace(PLACEHOLDER_VALUE, "'$&'");
}

function entriesOf(document: Document, file: ConfigText): Entry[] {
  let aliases = 0;
  const lineOf = (node: unknown): number => lineAt(file.text, isNode(node) ? (node.range?.[0] ?? 0) : 0);

  const flatten = (node: unknown, key: string, line: number): Entry[] => {
    if (isAlias(node)) {
      const target = node.resolve(document);
      if (!target)
        throw configError(file, line, `${key}: put *${node.source} in quotes, or YAML takes it for an alias`);
      if (++aliases > MOST_ALIASES) throw configError(file, line, 'too many YAML aliases');
      return flatten(target, key, line);
    }
    if (isSeq(node) && node.items.length > 0)
      return node.items.flatMap((item, index) => flatten(item, `${key}[${index}]`, lineOf(item)));
    if (isMap(node) && node.items.length > 0) {
      return node.items.flatMap((pair) => {
        const name = String(pair.key);
        if (key === '' && file.isShared && !SECTION.test(name)) return [];
        return flatten(pair.value, name === '<<' ? key : childKey(key, name), lineOf(pair.key));
      });
    }
    // YAML reads a bare `!pattern` as a tag without a value.
    if (isScalar(node) && node.tag?.startsWith('!') && !node.value)
      throw configError(file, line, `${key}: put ${node.tag} in quotes, or YAML takes it for a tag`);
    return key === '' ? [] : [{ key, value: isScalar(node) ? (node.value as Scalar) : null, line }];
  };

  const root = document.contents;
  if (isMap(root)) return flatten(root, '', 1);
  if (file.isShared || root === null || (isScalar(root) && root.value === null)) return [];
  throw configError(file, lineOf(root), 'expected settings in the form `key: value`');
}
