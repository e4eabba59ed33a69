import type { SourceFile } from '../model/source-file.js';

const PAGE_CODE = /\.[jt]sx$|(^|\/)(static|public|assets)\/.*\.[jt]s$/;
const PAGE_FRAMEWORK = /^(react|preact|vue|svelte|@angular\/core)$/;

/** Whether a file runs in the browser. */
export function isPageCode({ path, imports }: SourceFile): boolean {
  return PAGE_CODE.test(path) || imports.some(({ module }) => PAGE_FRAMEWORK.test(module));
}
