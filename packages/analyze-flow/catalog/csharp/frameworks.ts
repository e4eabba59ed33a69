import type { Framework } from '../../model/framework.js';
import { CSHARP_ENTRY_POINTS } from './entry-points.js';

const aspNet: Framework = {
  name: 'ASP.NET',
  languages: ['csharp'],
  entryPoints: { routingCalls: /^Map(Get|Post|Put|Patch|Delete)$/ },
};

export const CSHARP_FRAMEWORKS: readonly Framework[] = [aspNet, ...CSHARP_ENTRY_POINTS];
