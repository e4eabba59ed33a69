export const LANGUAGES = ['java', 'javascript', 'typescript', 'python', 'csharp', 'php', 'go'] as const;

export type LanguageName = (typeof LANGUAGES)[number];

const EXTENSIONS: Record<LanguageName, string[]> = {
  java: ['java'],
  javascript: ['js', 'jsx', 'mjs', 'cjs'],
  typescript: ['ts', 'tsx', 'mts', 'cts'],
  python: ['py'],
  csharp: ['cs'],
  php: ['php'],
  go: ['go'],
};

const BY_EXTENSION = new Map(LANGUAGES.flatMap((name) => EXTENSIONS[name].map((extension) => [extension, name])));

export const SOURCE_EXTENSIONS = [...BY_EXTENSION.keys()];

/** In lower case, without the dot. */
export function extensionOf(file: string): string {
  return /\.(\w+)$/.exec(file)?.[1]?.toLowerCase() ?? '';
}

export function languageOf(file: string): LanguageName | undefined {
  return BY_EXTENSION.get(extensionOf(file));
}

/** Languages whose code can refer to each other's share their names. */
export function familyOf(language: LanguageName): string {
  return language === 'typescript' ? 'javascript' : language;
}
