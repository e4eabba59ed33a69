// Finds the file behind a Python import.
import { posix } from 'node:path';
import type { FileModules } from '../../model/modules.js';
import { nearest } from '../../model/nearest.js';
import { folderOf, type Program } from '../../model/program.js';

export const PYTHON_MODULES: FileModules = {
  unit: 'file',
  filesOf: (module, from, program) => [pythonModule(program, from.path, module) ?? []].flat(),
  localImports: /^\./,
  indexFile: '__init__',
  hasSubmodules: true,
  passesImportsOn: true,
};

/** Their modules are named like a project's own: `django.urls` is never its `urls.py`. */
const FRAMEWORKS = /^(django|rest_framework|flask|fastapi|sqlalchemy)\//;

function pythonModule(program: Program, from: string, module: string): number | undefined {
  const dots = /^\.*/.exec(module)?.[0].length ?? 0;
  const wanted = module.slice(dots).replaceAll('.', '/');
  if (dots > 0) {
    const path = posix.join(folderOf(from), '../'.repeat(dots - 1), wanted);
    return program.fileAt(`${path}.py`) ?? program.fileAt(posix.join(path, '__init__.py'));
  }

  const pathOf = (file: number): string => program.summary(file).path;
  const matches = program.filesNamed('python', posix.basename(wanted)).filter((file) => {
    const path = pathOf(file).replace(/(\/__init__)?\.py$/i, '');
    // The scan may have started inside the top package.
    if (wanted.endsWith(`/${path}`)) return program.fileAt('__init__.py') !== undefined && !FRAMEWORKS.test(wanted);
    if (path !== wanted && !path.endsWith(`/${wanted}`)) return false;
    // `import requests` does not mean a `requests.py` that lies inside some package.
    return (
      wanted.includes('/') ||
      (file !== program.fileAt(from) && program.fileAt(`${path.slice(0, -wanted.length)}__init__.py`) === undefined)
    );
  });
  // `shop.api.urls` is `api/urls.py` sooner than `urls.py`.
  const matched = (file: number): number =>
    Math.min(wanted.length, pathOf(file).replace(/(\/__init__)?\.py$/i, '').length);
  const longest = Math.max(...matches.map(matched));
  return nearest(
    matches.filter((file) => matched(file) === longest),
    from,
    pathOf,
  );
}
