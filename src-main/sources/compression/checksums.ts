import { createHash } from 'node:crypto';
import { crc32 } from 'node:zlib';
import type { ByteReader } from '../files/byteReader.ts';

export interface Checksum {
  update(bytes: Buffer): void;
  /** As the formats store it: numbers little-endian. */
  digest(): Buffer;
}

const littleEndian = (...words: number[]): Buffer => Buffer.from(Int32Array.from(words).buffer);

export function crc32Checksum(): Checksum {
  let value = 0;
  return { update: (bytes) => (value = crc32(bytes, value)), digest: () => littleEndian(value) };
}

export function sha256Checksum(): Checksum {
  return createHash('sha256');
}

/** Entry `2 * (256 * k + b)` holds the halves of the CRC of byte `b` followed by `k` zeros. */
const CRC64 = new Int32Array(2 * 256 * 8);
for (let byte = 0; byte < 256; byte++) {
  let low = byte;
  let high = 0;
  for (let bit = 1; bit <= 64; bit++) {
    const carry = -(low & 1);
    low = ((low >>> 1) | (high << 31)) ^ (carry & 0xd7870f42);
    high = (high >>> 1) ^ (carry & 0xc96c5795);
    if (bit % 8 === 0) CRC64.set([low, high], 2 * (256 * (bit / 8 - 1) + byte));
  }
}

/** CRC-64 as xz uses it, eight bytes a step. */
export function crc64Checksum(): Checksum {
  const state = Int32Array.of(-1, -1);
  return {
    update: (bytes) => updateCrc64(state, bytes),
    digest: () => littleEndian(~state[0], ~state[1]),
  };
}

function updateCrc64(state: Int32Array, bytes: Buffer): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let low = state[0];
  let high = state[1];
  let at = 0;
  for (; at + 8 <= bytes.length; at += 8) {
    const first = low ^ view.getInt32(at, true);
    const second = high ^ view.getInt32(at + 4, true);
    low = high = 0;
    for (let k = 0; k < 4; k++) {
      const a = ((7 - k) << 9) | (((first >>> (k << 3)) & 255) << 1);
      const b = ((3 - k) << 9) | (((second >>> (k << 3)) & 255) << 1);
      low ^= CRC64[a] ^ CRC64[b];
      high ^= CRC64[a + 1] ^ CRC64[b + 1];
    }
  }
  for (; at < bytes.length; at++) {
    const entry = ((low ^ bytes[at]) & 255) << 1;
    low = ((low >>> 8) | (high << 24)) ^ CRC64[entry];
    high = (high >>> 8) ^ CRC64[entry + 1];
  }
  state[0] = low;
  state[1] = high;
}

const P1 = 0x9e3779b185ebca87n;
const P2 = 0xc2b2ae3d27d4eb4fn;
const P3 = 0x165667b19e3779f9n;
const P4 = 0x85ebca77c2b2ae63n;
const P5 = 0x27d4eb2f165667c5n;
const STRIPE = 32;

const wrap = (value: bigint): bigint => BigInt.asUintN(64, value);
const rotate = (value: bigint, by: bigint): bigint => wrap(value << by) | (value >> (64n - by));
const round = (lane: bigint, input: bigint): bigint =>
  wrap(rotate(wrap(lane + input * P2), 31n) * P1);

/** The low half of XXH64, as zstd uses it. */
export function xxh64Checksum(): Checksum {
  const lanes = BigUint64Array.of(P1 + P2, P2, 0n, -P1);
  let rest: Buffer = Buffer.alloc(0);
  let length = 0;
  return {
    update(bytes) {
      length += bytes.length;
      const all = Buffer.concat([rest, bytes]);
      const whole = all.length - (all.length % STRIPE);
      mixStripes(lanes, new BigUint64Array(all.buffer, all.byteOffset, whole / 8));
      rest = all.subarray(whole);
    },
    digest: () => littleEndian(Number(finishXxh64(lanes, rest, length) & 0xffffffffn)),
  };
}

/** `round`, spelled so that V8 keeps every step in a machine word. */
function mixStripes(lanes: BigUint64Array, words: BigUint64Array): void {
  for (let i = 0; i < words.length; i++) {
    const sum = BigInt.asUintN(64, lanes[i & 3] + words[i] * 0xc2b2ae3d27d4eb4fn);
    lanes[i & 3] = BigInt.asUintN(64, ((sum << 31n) | (sum >> 33n)) * 0x9e3779b185ebca87n);
  }
}

function finishXxh64(lanes: BigUint64Array, rest: Buffer, length: number): bigint {
  let hash = P5;
  if (length >= STRIPE) {
    hash = wrap([1n, 7n, 12n, 18n].reduce((sum, by, i) => sum + rotate(lanes[i], by), 0n));
    for (const lane of lanes) hash = wrap((hash ^ round(0n, lane)) * P1 + P4);
  }
  hash = wrap(hash + BigInt(length));
  let at = 0;
  for (; at + 8 <= rest.length; at += 8) {
    hash = wrap(rotate(hash ^ round(0n, rest.readBigUInt64LE(at)), 27n) * P1 + P4);
  }
  for (; at + 4 <= rest.length; at += 4) {
    hash = wrap(rotate(hash ^ wrap(BigInt(rest.readUInt32LE(at)) * P1), 23n) * P2 + P3);
  }
  for (; at < rest.length; at++) hash = wrap(rotate(hash ^ wrap(BigInt(rest[at]) * P5), 11n) * P1);
  hash = wrap((hash ^ (hash >> 33n)) * P2);
  hash = wrap((hash ^ (hash >> 29n)) * P3);
  return hash ^ (hash >> 32n);
}

export async function expectDigest(checksum: Checksum, reader: ByteReader): Promise<void> {
  const digest = checksum.digest();
  if (!digest.equals(await reader.read(digest.length))) throw new Error('wrong checksum');
}
