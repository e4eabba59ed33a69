// Spring's application files, which belong to the framework and may hold our settings too.
import type { SettingsFiles } from '../../model/catalog.js';

export const springFiles: SettingsFiles = {
  names: /^(application|bootstrap)(-.+)?\.(properties|ya?ml)$/i,
  paths: ['properties', 'yaml', 'yml'].map((extension) => `src/main/resources/application.${extension}`),
};
