// The project's code that Django's settings name by its dotted path.
import { compareText } from '../../../common/collections.js';
import type { SetUp, Thing } from '../../model/set-up.js';

/** From every module that has the setting, since the source does not say which one is in use. */
export function namedInSettings(call: SetUp, setting: string, key?: string): Thing[] {
  const { program } = call.resolver;
  return program
    .filesDeclaring('python', setting)
    .map((file) => program.summary(file))
    .filter(({ role, path }) => role !== 'test' && /settings|config/.test(path))
    .sort((a, b) => compareText(a.path, b.path))
    .flatMap(({ id }) => call.items(key ? call.member(call.named(id, setting), key) : call.named(id, setting)))
    .flatMap((item) => {
      const [, module, name] = /^([\w.]+)\.(\w+)$/.exec(call.text(item) ?? '') ?? [];
      return (module && name ? call.member(call.module(module), name) : undefined) ?? [];
    });
}
