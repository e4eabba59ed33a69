// The prefix that a Java application's own settings put before all its routes.
import type { Action } from '../../model/entry-marks.js';
import { COMPUTED } from '../../model/entry.js';

const FILES = ['properties', 'yml', 'yaml'].map((extension) => `src/main/resources/application.${extension}`);

/** The first of the keys that the controller's module sets in its default profile. */
export function configuredPath({ type, configuration }: Action, ...keys: readonly string[]): string | undefined {
  const module = /^(|.*\/)src\/main\//.exec(type.path)?.[1];
  if (module === undefined) return undefined;
  const values = keys.flatMap((key) => FILES.flatMap((file) => configuration(module + file).get(key) ?? []));
  return values[0] === undefined ? undefined : withDefaults(values[0]);
}

/** A property's default is the best that the source shows of it. */
export function withDefaults(path: string): string {
  return path.replace(/[$#]\{[^{}:]*(?::([^{}]*))?\}|@[\w.-]+@/g, (_, given?: string) => given ?? COMPUTED);
}
