import { generateKeyPairSync, sign } from 'node:crypto';

/** One DER value of under 256 bytes. */
function der(tag: number, ...parts: Buffer[]) {
  const body = Buffer.concat(parts);
  return Buffer.concat([Buffer.from(body.length < 128 ? [tag, body.length] : [tag, 0x81, body.length]), body]);
}
const sequence = (...parts: Buffer[]) => der(0x30, ...parts);
const oid = (hex: string) => der(6, Buffer.from(hex, 'hex'));

const ED25519 = sequence(oid('2b6570'));
const NAME = sequence(der(0x31, sequence(oid('550403'), der(0x0c, Buffer.from('scanner')))));
const VALIDITY = sequence(...['000101000000Z', '010101000000Z'].map((time) => der(0x17, Buffer.from(time))));

/** A key and a certificate like a scanner's: self-signed, expired and for another name. Node cannot make one itself. */
export function selfSigned() {
  const { publicKey, privateKey } = generateKeyPairSync('ed25519');
  const subjectKey = publicKey.export({ type: 'spki', format: 'der' });
  const signed = sequence(der(2, Buffer.of(1)), ED25519, NAME, VALIDITY, NAME, subjectKey);
  const certificate = sequence(signed, ED25519, der(3, Buffer.of(0), sign(null, signed, privateKey)));
  return {
    key: privateKey.export({ type: 'pkcs8', format: 'pem' }),
    cert: `-----BEGIN CERTIFICATE-----\n${certificate.toString('base64')}\n-----END CERTIFICATE-----\n`,
  };
}
