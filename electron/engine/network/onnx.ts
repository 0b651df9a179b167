import { PbfReader } from 'pbf';

/** A tensor that is stored in the file: weights, or a setting of an operator. */
export interface Constant {
  dims: number[];
  values: Float32Array;
}

export interface GraphNode {
  operator: string;
  /** Names of constants, or of other nodes' outputs. */
  inputs: string[];
  output: string;
  /** Numbers and lists of numbers, joined by commas, and text. */
  attributes: Partial<Record<string, string>>;
}

export interface Graph {
  /** In topological order. The first reads the picture, and the last gives the output. */
  nodes: GraphNode[];
  constants: Map<string, Constant>;
}

// The numbers that onnx.proto gives to the fields of its messages.
const MODEL = { graph: 7 };
const GRAPH = { node: 1, initializer: 5 };
const NODE = { input: 1, output: 2, operator: 4, attribute: 5 };
const ATTRIBUTE = { name: 1, float: 2, integer: 3, text: 4, tensor: 5, integers: 8 };
const TENSOR = { dims: 1, type: 2, name: 8, data: 9 };
const TYPE = { float: 1, int64: 7 };

export function readGraph(file: Uint8Array): Graph {
  const graph: Graph = { nodes: [], constants: new Map() };
  const reader = new PbfReader(file);
  reader.readFields((field) => field === MODEL.graph && reader.readMessage(readGraphField, graph), null);
  if (graph.nodes.length === 0) throw new Error('it is not an ONNX model');
  return graph;
}

function readGraphField(field: number, { nodes, constants }: Graph, reader: PbfReader): void {
  if (field === GRAPH.initializer) constants.set(...readConstant(reader));
  if (field !== GRAPH.node) return;
  const node: GraphNode = { operator: '', inputs: [], output: '', attributes: {} };
  reader.readMessage((part) => {
    if (part === NODE.input) node.inputs.push(reader.readString());
    if (part === NODE.output) node.output = reader.readString();
    if (part === NODE.operator) node.operator = reader.readString();
    if (part === NODE.attribute) readAttribute(reader, node, constants);
  }, null);
  if (node.operator !== 'Constant') nodes.push(node);
}

function readAttribute(reader: PbfReader, { attributes, output }: GraphNode, constants: Graph['constants']): void {
  const values: (number | string)[] = [];
  let name = '';
  reader.readMessage((field) => {
    if (field === ATTRIBUTE.name) name = reader.readString();
    if (field === ATTRIBUTE.float) values.push(reader.readFloat());
    if (field === ATTRIBUTE.text) values.push(reader.readString());
    if (field === ATTRIBUTE.integer || field === ATTRIBUTE.integers) values.push(...reader.readPackedVarint([], true));
    if (field === ATTRIBUTE.tensor) constants.set(output, readConstant(reader)[1]);
  }, null);
  attributes[name] = values.join();
}

function readConstant(reader: PbfReader): [name: string, Constant] {
  const dims: number[] = [];
  let [name, type, bytes] = ['', 0, new ArrayBuffer(0)];
  reader.readMessage((field) => {
    if (field === TENSOR.dims) reader.readPackedVarint(dims);
    if (field === TENSOR.type) type = reader.readVarint();
    if (field === TENSOR.name) name = reader.readString();
    if (field === TENSOR.data) bytes = new Uint8Array(reader.readBytes()).buffer;
  }, null);
  const values = type === TYPE.int64 ? Float32Array.from(new BigInt64Array(bytes), Number) : new Float32Array(bytes);
  const isWhole = values.length === dims.reduce((count, side) => count * side, 1);
  if (!isWhole || (type !== TYPE.float && type !== TYPE.int64)) throw new Error(`its tensor "${name}" cannot be read`);
  return [name, { dims, values }];
}
