import type { Annotation, Flow, FlowFunction, FlowType, FlowVariable, PackedStep } from '../../records/flow.js';
import type { CallFact, Declaration, MethodFact, TypeFact } from '../../records/outline.js';
import type { FileRecord } from '../../records/types.js';
import type { Language } from '../model/language.js';

/**
 * A flow with the declarations and calls that CodeFrame's facts show, for the rules that need no more. It has no
 * loops, branches or arguments, and a call stands on its method's first line.
 */
export function sketchFlow(record: FileRecord, { semantics }: Language): Flow {
  const steps: PackedStep[] = [['function', 1, -1]];
  const functions: FlowFunction[] = [{ kind: 'module', step: 0, line: 1, endLine: record.lineCount ?? 1 }];
  const types: FlowType[] = [];
  const variables: FlowVariable[] = [];
  const placeOf = ({ startLine = 1, endLine = startLine }: Declaration): { line: number; endLine: number } => ({
    line: startLine,
    endLine,
  });

  const addCall = (
    { methodName, objectName, objectType, parameterCount = 0 }: CallFact,
    line: number,
    parent: number,
  ): void => {
    let on: string | number | null = objectName?.replace(/^(this|self)\./, '') ?? null;
    if (objectType && objectType !== 'var') on = steps.push(['cast', line, parent, flowType(objectType), on]) - 1;
    else if (on && !semantics.hasImplicitThis) on = steps.push(['member', line, parent, on, 'this']) - 1;
    steps.push([
      'call',
      line,
      parent,
      methodName,
      on,
      Array.from({ length: Math.min(parameterCount, 255) }, () => null),
    ]);
  };

  const addMethod = (method: MethodFact, parent: number, owner: number | undefined): void => {
    const place = placeOf(method);
    const step = steps.push(['function', place.line, parent, '', null, [], place.endLine - place.line]) - 1;
    const parameters = method.parameters?.map(
      ({ name, type }) =>
        variables.push({
          name,
          kind: 'parameter',
          line: place.line,
          function: functions.length,
          reads: 1,
          type: type && flowType(type),
        }) - 1,
    );
    const modifiers = [...(method.modifiers ?? []), ...(method.isDeclarationOnly ? ['abstract'] : [])];
    const kind = owner === undefined ? 'function' : 'method';
    functions.push({
      kind,
      name: method.name,
      step,
      ...place,
      owner,
      parent: 0,
      parameters,
      modifiers,
      annotations: annotationsOf(method),
    });
    for (const call of method.methodCalls ?? []) addCall(call, place.line, step);
  };

  const addType = (type: TypeFact, parent: number, outer: number | undefined): void => {
    const place = placeOf(type);
    const step = steps.push(['type', place.line, parent, '', null, [], place.endLine - place.line]) - 1;
    const bases = [type.extendsType ?? [], type.implementsInterfaces ?? [], type.mixins ?? []].flat().map(flowType);
    const fields = [...(type.fields ?? []), ...(type.properties ?? [])].map((field) => ({
      name: field.name,
      line: field.startLine ?? place.line,
      type: field.type && flowType(field.type),
    }));
    const name = type.name?.replace(/<.*/, '') ?? '';
    const index =
      types.push({
        kind: type.kind,
        name,
        step,
        ...place,
        outer,
        bases,
        fields,
        modifiers: type.modifiers,
        annotations: annotationsOf(type),
      }) - 1;
    for (const method of type.methods ?? []) addMethod(method, step, index);
    for (const inner of type.types ?? []) addType(inner, step, index);
  };

  for (const type of record.types ?? []) addType(type, 0, undefined);
  for (const method of record.methods ?? []) addMethod(method, 0, undefined);
  return { namespace: record.packageName?.replaceAll('\\', '.'), types, functions, variables, steps };
}

function flowType(written: string): string {
  return written.replace(/[\s?*]/g, '').replaceAll('\\', '.');
}

function annotationsOf({ annotations }: Declaration): Annotation[] | undefined {
  return annotations?.map((text) => ({ name: /[\w.]+/.exec(text)?.[0] ?? '', arguments: /\((.*)\)/s.exec(text)?.[1] }));
}
