import type { Conventions, MergedConventions, NamePatterns } from '../model/conventions.js';

/** Several plug-ins' conventions as one. */
export function mergeConventions(all: readonly Conventions[]): MergedConventions {
  const first = <Args extends unknown[], Answer>(
    pick: (conventions: Conventions) => ((...args: Args) => Answer | undefined) | undefined,
  ): ((...args: Args) => Answer | undefined) => {
    const hooks = all.flatMap((conventions) => pick(conventions) ?? []);
    return (...args) => {
      for (const hook of hooks) {
        const answer = hook(...args);
        if (answer) return answer;
      }
      return undefined;
    };
  };
  const any = (key: keyof NamePatterns): Pick<RegExp, 'test'> => {
    const patterns = all.flatMap((conventions) => conventions[key] ?? []);
    return { test: (name) => patterns.some((pattern) => pattern.test(name)) };
  };
  return {
    call: first(({ call }) => call),
    forwarding: first(({ forwarding }) => forwarding),
    unknownReceiver: first(({ unknownReceiver }) => unknownReceiver),
    callbackUse: first(({ callbackUse }) => callbackUse),
    access: first(({ access }) => access),
    result: first(({ result }) => result),
    undeclaredResult: first(({ undeclaredResult }) => undeclaredResult),
    parameter: first(({ parameter }) => parameter),
    receiver: first(({ receiver }) => receiver),
    addedMember: first(({ addedMember }) => addedMember),
    standsForEachElement: first(({ standsForEachElement }) => standsForEachElement),
    runsQuery: first(({ runsQuery }) => runsQuery),
    staysInMemory: first(({ staysInMemory }) => staysInMemory),
    wrapsFunction: any('wrapsFunction'),
    defersCallback: any('defersCallback'),
    runsTasks: any('runsTasks'),
    locators: any('locators'),
    libraryMethods: any('libraryMethods'),
    clientNames: any('clientNames'),
    queryTypes: any('queryTypes'),
    anyRowTypes: any('anyRowTypes'),
    frameworkTypes: any('frameworkTypes'),
  };
}
