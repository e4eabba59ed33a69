import { LANGUAGES } from '../../records/languages.js';
import type { Framework } from '../model/framework.js';

/** The names that frameworks of any language give to entry points. */
export const conventions: Framework = {
  name: 'Common conventions',
  languages: LANGUAGES,
  entryPoints: {
    hooks: [
      { kind: 'job', name: /^(handle|execute|run|process|perform)(Async)?$/i, base: /Job$/ },
      { kind: 'startup', name: /^(run|seed)(Async)?$/i, when: ({ owner }) => /Seeder$/.test(owner?.name ?? '') },
      {
        kind: 'command',
        name: /^[mM]ain$/,
        when: ({ name, isMethod, modifiers }) => (isMethod ? modifiers.includes('static') : name === 'main'),
        label: ({ owner, path }) => (owner ? undefined : `main in ${path}`),
      },
    ],
  },
};
