// A template handles its host language's objects, so it is that language but for how it is written.
import type { TemplateLanguage } from '../../../records/templates.js';
import type { Language } from '../../model/language.js';
import type { Semantics } from '../../model/semantics.js';
import { capitalized } from '../../model/wording.js';
import { JAVA } from '../java/index.js';
import { PHP } from '../php/index.js';
import { PYTHON } from '../python/index.js';

function dotted(host: Language, title: string, semantics: Semantics): Language {
  const { words, dictionary } = PYTHON.spelling;
  return {
    ...host,
    title,
    semantics: { ...host.semantics, hasImplicitThis: false, variablePrefix: undefined, ...semantics },
    spelling: {
      ...host.spelling,
      words,
      dictionary,
      memberOperator: '.',
      staticMember: undefined,
      labelled: (label, value) => `${label}=${value}`,
    },
  };
}

const itself = (name: string): string[] => [name];
const withGetters = (name: string): string[] => [name, ...['get', 'is', 'has'].map((verb) => verb + capitalized(name))];

export const TEMPLATES: Readonly<Record<TemplateLanguage, Language>> = {
  django: dotted(PYTHON, 'Django templates', { methodsCalledByReading: itself }),
  jinja: dotted(PYTHON, 'Jinja', {}),
  blade: { ...PHP, title: 'Blade' },
  twig: dotted(PHP, 'Twig', { methodsCalledByReading: withGetters }),
  thymeleaf: dotted(JAVA, 'Thymeleaf', { methodsCalledByReading: withGetters }),
};
