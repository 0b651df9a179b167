import { binary, clip, softmax, unary } from './arithmetic';
import { concat, depthToSpace, slice } from './channels';
import { convolution } from './convolution';
import { only, supported, type Blueprint, type Layer, type Operator } from './operator';
import { averagePool, enlarge, meanOfCells } from './resizing';

/** ONNX's number for 32-bit floats. */
const FLOAT = '1';

/** Every tensor is kept as rows of cells of floats, so a change of type or of axes moves nothing. */
const unchanged: Operator = () => (input) => input;

function noPadding(blueprint: Blueprint): Layer {
  supported(
    blueprint.constants[0].values.every((cells) => cells === 0),
    'pads',
  );
  return unchanged(blueprint);
}

/** What PyTorch writes, in opset 11, for the networks of `training/`. */
export const OPERATORS: Partial<Record<string, Operator>> = {
  Abs: unary('abs'),
  Add: binary('add'),
  AveragePool: only({ ceil_mode: '0', pads: '0,0,0,0' }, averagePool),
  Cast: (blueprint) => (blueprint.attributes.to === FLOAT ? unchanged : unary('trunc'))(blueprint),
  Clip: clip,
  Concat: only({ axis: '1' }, concat),
  Conv: only({ dilations: '1,1', group: '1' }, convolution),
  DepthToSpace: depthToSpace,
  Div: binary('divide'),
  Flatten: only({ axis: '1' }, unchanged),
  Gemm: only({ alpha: '1', beta: '1', transA: '0', transB: '1' }, convolution),
  Mul: binary('multiply'),
  Pad: noPadding,
  ReduceMean: only({ axes: '2,3' }, meanOfCells),
  Relu: unary('max'),
  Resize: only({ nearest_mode: 'floor' }, enlarge),
  Sigmoid: unary('sigmoid'),
  Slice: slice,
  Softmax: only({ axis: '1' }, softmax),
  Sqrt: unary('sqrt'),
  Sub: binary('subtract'),
  Transpose: only({ perm: '0,3,1,2' }, unchanged),
  Unsqueeze: unchanged,
};
