import type { SourceFile } from '../model/source-file.js';

/** Whether a file runs in the browser. */
export function isPageCode({ path, imports, dialect }: SourceFile): boolean {
  const { pageCode } = dialect.upkeep;
  return !!pageCode && (pageCode.paths.test(path) || imports.some(({ module }) => pageCode.imports.test(module)));
}
