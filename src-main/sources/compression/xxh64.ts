interface Checksum {
  update(bytes: Buffer): void;
  digest(): number;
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

/** The low half of XXH64, zstd's checksum, which fzstd skips: it would pass damaged letters. */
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
    digest: () => Number(finishXxh64(lanes, rest, length) & 0xffffffffn),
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
