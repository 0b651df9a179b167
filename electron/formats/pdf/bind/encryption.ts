import { createCipheriv, createHash, randomBytes } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { sum } from '#shared/maths/statistics';
import { type Encryption, type Entries, hexString } from './object-writer';

// The standard security handler, revision 6, of ISO 32000-2 section 7.6.4.

/** Whoever knows the password may do everything. */
const ALL_PERMISSIONS = -4;

const NO_BYTES: Buffer = Buffer.alloc(0);
const ZERO_IV = Buffer.alloc(16);

export function aes256(password: string): Encryption {
  const key = randomBytes(32);
  return {
    entries: () => dictionary(key, password),
    encrypt(plain) {
      const iv = randomBytes(16);
      const cipher = createCipheriv('aes-256-cbc', key, iv);
      return Buffer.concat([iv, cipher.update(plain), cipher.final()]);
    },
  };
}

/**
 * Readers that follow the standard normalise a password, and others take it as it is typed. So the user password is the
 * one form and the owner password the other, and either opens the file.
 */
async function dictionary(key: Buffer, password: string): Promise<Entries> {
  const user = await passwordEntries(key, Buffer.from(password.normalize('NFKC')), NO_BYTES);
  const owner = await passwordEntries(key, Buffer.from(password), user.check);
  const permissions = Buffer.concat([Buffer.alloc(8, 0xff), Buffer.from('Tadb'), randomBytes(4)]);
  permissions.writeInt32LE(ALL_PERMISSIONS);
  return {
    Filter: 'Standard',
    V: 5,
    R: 6,
    Length: 256,
    CF: { StdCF: { AuthEvent: 'DocOpen', CFM: 'AESV3', Length: 32 } },
    StmF: 'StdCF',
    StrF: 'StdCF',
    U: hexString(user.check),
    UE: hexString(user.wrappedKey),
    O: hexString(owner.check),
    OE: hexString(owner.wrappedKey),
    P: ALL_PERMISSIONS,
    Perms: hexString(encryptBlocks(key, ZERO_IV, permissions)),
  };
}

/** Algorithms 8 and 9. */
async function passwordEntries(
  key: Buffer,
  password: Buffer,
  userCheck: Buffer,
): Promise<{ check: Buffer; wrappedKey: Buffer }> {
  const [checkSalt, keySalt] = [randomBytes(8), randomBytes(8)];
  return {
    check: Buffer.concat([await slowHash(password, checkSalt, userCheck), checkSalt, keySalt]),
    wrappedKey: encryptBlocks(await slowHash(password, keySalt, userCheck), ZERO_IV, key),
  };
}

/** Algorithm 2.B. */
async function slowHash(password: Buffer, salt: Buffer, userCheck: Buffer): Promise<Buffer> {
  // It is slow by design, and four in a row would stall the app.
  await setImmediate();
  let hash = createHash('sha256').update(password).update(salt).update(userCheck).digest();
  for (let rounds = 1; ; rounds++) {
    const repeated = Buffer.concat(Array<Buffer>(64).fill(Buffer.concat([password, hash, userCheck])));
    const mixed = encryptBlocks(hash.subarray(0, 16), hash.subarray(16, 32), repeated);
    const choice = sum(mixed.subarray(0, 16)) % 3;
    hash = createHash(['sha256', 'sha384', 'sha512'][choice]).update(mixed).digest();
    if (rounds >= 64 && mixed[mixed.length - 1] <= rounds - 32) return hash.subarray(0, 32);
  }
}

function encryptBlocks(key: Buffer, iv: Buffer, blocks: Buffer): Buffer {
  return createCipheriv(`aes-${8 * key.length}-cbc`, key, iv)
    .setAutoPadding(false)
    .update(blocks);
}
