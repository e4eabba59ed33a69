import type { Directive, FlowExport, FlowFunction, FlowImport, FlowType, FlowVariable } from '../../records/flow.js';
import type { Body } from './body.js';

/** A `SourceFile` as its own language sees it. Contracts name this, since that class in turn holds the language. */
export interface FileFacts {
  readonly path: string;
  readonly namespace: string;
  readonly imports: readonly FlowImport[];
  readonly exports: readonly FlowExport[];
  readonly types: readonly FlowType[];
  readonly functions: readonly FlowFunction[];
  readonly variables: readonly FlowVariable[];
  readonly directives: readonly Directive[];
  readonly body: Body;
  variable(index: number): FlowVariable;
  parametersOf(definition: FlowFunction): FlowVariable[];
}
