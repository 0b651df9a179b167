/** Huffman-codes the tokens, and gives the number of bytes. `codes` has 1024 entries of `code << 5 | length`. */
export function writeTokens(tokens: usize, count: i32, codes: usize, target: usize): usize {
  const first = target;
  let bits: u64 = 0;
  let held = 0;
  for (const end = tokens + 4 * count; tokens < end; tokens += 4) {
    const token = load<u32>(tokens);
    const code = load<u32>(codes + 4 * (token & 1023));
    bits = (((bits << (code & 31)) | (code >> 5)) << (token & 15)) | (token >> 10);
    for (held += (code & 31) + (token & 15); held >= 8; held -= 8) {
      target = inline.always(writeByte(<u8>(bits >> (held - 8)), target));
    }
  }
  if (held > 0) target = writeByte(<u8>((bits << (8 - held)) | (255 >> held)), target);
  return target - first;
}

/** Byte stuffing: 255 is followed by 0, or it would start a marker. */
function writeByte(byte: u8, target: usize): usize {
  store<u16>(target, byte);
  return target + (byte === 255 ? 2 : 1);
}
