import type { Constant, GraphNode } from './onnx';
import type { Tensor, TensorPool } from './tensor-pool';

/** A node, ready to run. It takes the inputs that are not constants, and does not modify them. */
export type Layer = (...inputs: Tensor[]) => Tensor;

export interface NodeSpec extends Pick<GraphNode, 'attributes'> {
  pool: TensorPool;
  /** Those of the node's inputs that are constants, in order. */
  constants: Constant[];
}

export type Operator = (node: NodeSpec) => Layer;

/** Rejects any other values of these attributes, with which the operator would silently give a wrong answer. */
export function only(settings: Record<string, string>, operator: Operator): Operator {
  return (node) => {
    for (const [name, value] of Object.entries(settings)) supported((node.attributes[name] ?? value) === value, name);
    return operator(node);
  };
}

export function supported(isSupported: boolean, setting: string): asserts isSupported {
  if (!isSupported) throw new Error(`it has a layer whose "${setting}" is not supported`);
}

/** The value of an attribute that must be the same for every side or axis. */
export function uniform({ attributes }: NodeSpec, name: string, fallback: number): number {
  const values = new Set(attributes[name]?.split(',').map(Number) ?? [fallback]);
  supported(values.size === 1, name);
  return [...values][0];
}
