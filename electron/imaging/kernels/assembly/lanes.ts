/** Adding this leaves a float's nearest integer in its low bits, in two's complement. */
const ROUNDER: f32 = 12582912;

/** Eight floats as their nearest i16. */
export function roundedWords(low: v128, high: v128): v128 {
  const rounder = f32x4.splat(ROUNDER);
  return v128.shuffle<i16>(f32x4.add(low, rounder), f32x4.add(high, rounder), 0, 2, 4, 6, 8, 10, 12, 14);
}

/** Four bytes as floats. */
export function loadLevels(at: usize): v128 {
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(v128.load8x8_u(at)));
}

/** The sum of four i32. */
export function totalOf(lanes: v128): i32 {
  const pairs = i32x4.add(lanes, v128.shuffle<i32>(lanes, lanes, 2, 3, 0, 1));
  return i32x4.extract_lane(pairs, 0) + i32x4.extract_lane(pairs, 1);
}
