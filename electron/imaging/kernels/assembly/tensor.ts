enum Operation {
  Add,
  Subtract,
  Multiply,
  Divide,
  Max,
  Min,
  Abs,
  Trunc,
  Sqrt,
  Sigmoid,
}

/** An element-wise operation on floats. `second` repeats every `period`, which is `count` or a multiple of four. */
export function combine(
  operation: Operation,
  first: usize,
  count: i32,
  second: usize,
  period: i32,
  target: usize,
): void {
  for (let done = 0; done < count; done += period) {
    combineRun(operation, first + 4 * done, second, 4 * min(period, count - done), target + 4 * done);
  }
}

/** The commonest operations get loops of their own, since the dispatch costs more than they do. */
export function combineRun(operation: Operation, first: usize, second: usize, bytes: i32, target: usize): void {
  if (operation === Operation.Max) inline.always(run(Operation.Max, first, second, bytes, target));
  else if (operation === Operation.Add) inline.always(run(Operation.Add, first, second, bytes, target));
  else run(operation, first, second, bytes, target);
}

function run(operation: Operation, first: usize, second: usize, bytes: i32, target: usize): void {
  for (let at = 0; at < bytes; at += 16) {
    v128.store(target + at, inline.always(operate(operation, v128.load(first + at), v128.load(second + at))));
  }
}

function operate(operation: Operation, a: v128, b: v128): v128 {
  if (operation === Operation.Add) return f32x4.add(a, b);
  if (operation === Operation.Subtract) return f32x4.sub(a, b);
  if (operation === Operation.Multiply) return f32x4.mul(a, b);
  if (operation === Operation.Divide) return f32x4.div(a, b);
  if (operation === Operation.Abs) return f32x4.abs(a);
  if (operation === Operation.Max) return f32x4.pmax(a, b);
  if (operation === Operation.Min) return f32x4.pmin(a, b);
  if (operation === Operation.Trunc) return f32x4.trunc(a);
  return operation === Operation.Sqrt ? f32x4.sqrt(a) : inline.always(sigmoid(a));
}

/** By a Taylor series of the exponential at a sixty-fourth of the value, squared six times. */
function sigmoid(values: v128): v128 {
  const one = f32x4.splat(1);
  const small = f32x4.mul(f32x4.pmin(f32x4.pmax(values, f32x4.splat(-32)), f32x4.splat(32)), f32x4.splat(-1.0 / 64));
  let power = f32x4.add(one, f32x4.mul(small, f32x4.splat(1.0 / 4)));
  power = f32x4.add(one, f32x4.mul(power, f32x4.mul(small, f32x4.splat(1.0 / 3))));
  power = f32x4.add(one, f32x4.mul(power, f32x4.mul(small, f32x4.splat(1.0 / 2))));
  power = f32x4.add(one, f32x4.mul(power, small));
  for (let turn = 0; turn < 6; turn++) power = f32x4.mul(power, power);
  return f32x4.div(one, f32x4.add(one, power));
}

/** The weighted sum of two runs of floats. */
export function mix(first: usize, firstWeight: f32, second: usize, secondWeight: f32, count: i32, target: usize): void {
  for (let at = 0; at < 4 * count; at += 16) {
    const part = f32x4.mul(v128.load(first + at), f32x4.splat(firstWeight));
    v128.store(target + at, f32x4.add(part, f32x4.mul(v128.load(second + at), f32x4.splat(secondWeight))));
  }
}

/** Upsamples `count` cells of `length` floats by `scale` along one axis, by nearest neighbour or linearly. */
export function stretch(source: usize, count: i32, length: i32, scale: i32, isLinear: bool, target: usize): void {
  for (let cell = 0; cell < count * scale; cell++, target += 4 * length) {
    const between = max<f32>(0, min<f32>(<f32>(count - 1), (<f32>cell + 0.5) / <f32>scale - 0.5));
    const place = isLinear ? between : <f32>(cell / scale);
    const part = place - floor(place);
    mix(source + 4 * length * <i32>place, 1 - part, source + 4 * length * <i32>ceil(place), part, length, target);
  }
}

/** A strided copy of `count` floats. The steps are in floats. */
export function copyFloats(source: usize, sourceStep: i32, count: i32, target: usize, targetStep: i32): void {
  for (; count > 0; count--, source += 4 * sourceStep, target += 4 * targetStep) store<f32>(target, load<f32>(source));
}
