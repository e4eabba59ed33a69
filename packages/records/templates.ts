// The template languages, and how their flow says that one template renders another.
import type { LanguageName } from './languages.js';

export const TEMPLATE_LANGUAGES = ['django', 'jinja', 'blade', 'twig', 'thymeleaf'] as const;

export type TemplateLanguage = (typeof TEMPLATE_LANGUAGES)[number];

/** The language of the code that renders a template, and of the objects that it gets. */
export const HOST_LANGUAGE: Readonly<Record<TemplateLanguage, LanguageName>> = {
  django: 'python',
  jinja: 'python',
  blade: 'php',
  twig: 'php',
  thymeleaf: 'java',
};

export function isTemplateLanguage(name: string): name is TemplateLanguage {
  return Object.hasOwn(HOST_LANGUAGE, name);
}

/** A call of a template's name and a context. That template also sees the names of the one that calls it. */
export const INCLUDE = '__include';
/** The same, where it sees only the context. */
export const RENDER = '__render';
/** The start of the name that is true in a context where a block is overridden. */
export const OVERRIDDEN = 'overridden:';
/** Between a template's name and that of one of its fragments. */
export const FRAGMENT = '::';
