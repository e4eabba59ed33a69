import type { Languages } from '../model/language.js';
import { CSHARP } from './csharp/index.js';
import { GO } from './go/index.js';
import { JAVA } from './java/index.js';
import { JAVASCRIPT, TYPESCRIPT } from './javascript/index.js';
import { PHP } from './php/index.js';
import { PYTHON } from './python/index.js';
import { TEMPLATES } from './templates/index.js';

export const DIALECTS: Languages = {
  java: JAVA,
  javascript: JAVASCRIPT,
  typescript: TYPESCRIPT,
  python: PYTHON,
  csharp: CSHARP,
  php: PHP,
  go: GO,
  ...TEMPLATES,
};
