import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import { pipeline } from 'node:stream/promises';

export async function verifyChecksum(path: string, algorithm: 'sha256' | 'sha512', expected: Buffer): Promise<void> {
  const hash = createHash(algorithm);
  await pipeline(createReadStream(path), hash);
  if (!hash.digest().equals(expected)) throw new Error(`${basename(path)} does not have the expected checksum`);
}
