import type { Constant, GraphNode } from './onnx';
import type { Tensor, TensorPool } from './tensor-pool';

/** A node, made ready to run. It is given those of its inputs that are not constants, and leaves them as they are. */
export type Layer = (...inputs: Tensor[]) => Tensor;

export interface Blueprint extends Pick<GraphNode, 'attributes'> {
  pool: TensorPool;
  /** Those of the node's inputs that are constants, in order. */
  constants: Constant[];
}

export type Operator = (blueprint: Blueprint) => Layer;

/** An operator that is built only for these settings. With any other, it would give a wrong answer silently. */
export function only(settings: Record<string, string>, operator: Operator): Operator {
  return (blueprint) => {
    for (const [name, value] of Object.entries(settings))
      supported((blueprint.attributes[name] ?? value) === value, name);
    return operator(blueprint);
  };
}

export function supported(isSupported: boolean, setting: string): asserts isSupported {
  if (!isSupported) throw new Error(`it has a layer whose "${setting}" is not supported`);
}

/** The one value of an attribute that has the same for every side or axis. */
export function uniform({ attributes }: Blueprint, name: string, usual: number): number {
  const values = new Set(attributes[name]?.split(',').map(Number) ?? [usual]);
  supported(values.size === 1, name);
  return [...values][0];
}
