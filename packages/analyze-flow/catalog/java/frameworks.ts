import type { Framework } from '../../model/framework.js';
import { JAVA_ENTRY_POINTS } from './entry-points.js';
import { jackson } from './jackson.js';
import { spring } from './spring.js';

export const JAVA_FRAMEWORKS: readonly Framework[] = [spring, jackson, ...JAVA_ENTRY_POINTS];
