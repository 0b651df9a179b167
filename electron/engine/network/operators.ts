import { binary, clip, softmax, unary } from './arithmetic';
import { concat, depthToSpace, slice } from './channels';
import { convolution } from './convolution';
import { only, supported, type NodeSpec, type Layer, type Operator } from './operator';
import { averagePool, upsample, globalAveragePool } from './resizing';

/** ONNX's number for 32-bit floats. */
const FLOAT = '1';

/** Every tensor is stored as HWC floats, so casting to float, transposing and flattening move nothing. */
const identity: Operator = () => (input) => input;

function noPadding(node: NodeSpec): Layer {
  supported(
    node.constants[0].values.every((cells) => cells === 0),
    'pads',
  );
  return identity(node);
}

/** What PyTorch writes, in opset 11, for the networks of `training/`. */
export const OPERATORS: Partial<Record<string, Operator>> = {
  Abs: unary('abs'),
  Add: binary('add'),
  AveragePool: only({ ceil_mode: '0', pads: '0,0,0,0' }, averagePool),
  Cast: (node) => (node.attributes.to === FLOAT ? identity : unary('trunc'))(node),
  Clip: clip,
  Concat: only({ axis: '1' }, concat),
  Conv: only({ dilations: '1,1', group: '1' }, convolution),
  DepthToSpace: depthToSpace,
  Div: binary('divide'),
  Flatten: only({ axis: '1' }, identity),
  Gemm: only({ alpha: '1', beta: '1', transA: '0', transB: '1' }, convolution),
  Mul: binary('multiply'),
  Pad: noPadding,
  ReduceMean: only({ axes: '2,3' }, globalAveragePool),
  Relu: unary('max'),
  Resize: only({ nearest_mode: 'floor' }, upsample),
  Sigmoid: unary('sigmoid'),
  Slice: slice,
  Softmax: only({ axis: '1' }, softmax),
  Sqrt: unary('sqrt'),
  Sub: binary('subtract'),
  Transpose: only({ perm: '0,3,1,2' }, identity),
  Unsqueeze: identity,
};
