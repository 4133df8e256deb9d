// The codec, against the examples of RFC 8949's appendix A and the values that JavaScript blurs.

import assert from "node:assert/strict";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { float } from "../morphy/codec/float.js";
import { encode, Packer } from "../morphy/codec/packer.js";
import { decode, hex, Unpacker } from "../morphy/codec/unpacker.js";

/** @param {[unknown, unknown][]} entries */
const map = (...entries) => new Map(entries);

/** @param {[unknown, string][]} vectors */
function assertBothWays(vectors) {
  for (const [value, expected] of vectors) {
    assert.equal(hex(encode(value)), expected);
    assert.deepEqual(decode(new Uint8Array(Buffer.from(expected, "hex"))), value);
  }
}

test("integers take their shortest form", () => {
  assertBothWays([
    [0, "00"],
    [23, "17"],
    [24, "1818"],
    [1000, "1903e8"],
    [1_000_000, "1a000f4240"],
    [1_000_000_000_000, "1b000000e8d4a51000"],
    [2n ** 64n - 1n, "1bffffffffffffffff"],
    [2n ** 64n, "c249010000000000000000"],
    [-1, "20"],
    [-100, "3863"],
    [-1000, "3903e7"],
    [-(2n ** 64n), "3bffffffffffffffff"],
    [-(2n ** 64n) - 1n, "c349010000000000000000"],
  ]);
});

test("an integer is a number while that is safe, and then a BigInt", () => {
  for (const edge of [2 ** 53 - 1, 1 - 2 ** 53, 2n ** 53n, -(2n ** 53n)]) {
    assert.equal(decode(encode(edge)), edge);
  }
  assert.equal(decode(encode(5n)), 5);
});

test("floats take 64 bits", () => {
  assertBothWays([
    [1.1, "fb3ff199999999999a"],
    [-4.1, "fbc010666666666666"],
    [1e300, "fb7e37e43c8800759c"],
    [-0, "fb8000000000000000"],
    [Number.POSITIVE_INFINITY, "fb7ff0000000000000"],
    [Number.NaN, "fb7ff8000000000000"],
  ]);
  assert.equal(hex(encode(float(1))), "fb3ff0000000000000");
});

test("simple values, text, bytes and containers", () => {
  assertBothWays([
    [false, "f4"],
    [true, "f5"],
    [null, "f6"],
    ["", "60"],
    ["IETF", "6449455446"],
    ["ü", "62c3bc"],
    ["\u{10151}", "64f0908591"],
    [Uint8Array.of(1, 2, 3, 4), "4401020304"],
    [[1, [2, 3], [4, 5]], "8301820203820405"],
    [{}, "a0"],
    [{ a: 1, b: [2, 3] }, "a26161016162820203"],
    [map([1, 2], [3, 4]), "a201020304"],
  ]);
});

test("text survives at every length, with or without ASCII", () => {
  for (let length = 0; length < 300; length++) {
    const texts = ["a", "é", "🦀", "\ufeff"].map((last) => "x".repeat(length) + last);
    assert.deepEqual(decode(encode(texts)), texts);
  }
});

test("a map is an object unless that would change its keys or their order", () => {
  const reordered = decode(encode(map(["z", 1], ["2", 2])));
  assert.ok(reordered instanceof Map);
  assert.deepEqual([...reordered.keys()], ["z", "2"]);
  assert.deepEqual(decode(encode(map(["2", 2], ["z", 1]))), { 2: 2, z: 1 });

  const own = JSON.parse('{"a": 1, "__proto__": {"b": 2}}');
  assert.deepEqual(decode(encode(own)), own);
});

test("what is not a value is refused, and leaves nothing behind", () => {
  /** @type {unknown[]} */
  const loop = [];
  loop.push(loop);
  const packer = new Packer().push(1);
  assert.throws(() => packer.push([2, undefined]), /undefined is not a value/);
  assert.throws(() => packer.push({ when: new Date() }), /a Date is not a value/);
  assert.throws(() => packer.push("\ud83e"), /half of a surrogate pair/);
  assert.throws(() => packer.push(loop), /holds itself/);
  assert.equal(hex(packer.push(3).values().bytes), "0103");
});

test("bytes from another realm, as the host's are, decode to this one's", () => {
  assert.ok(decode(runInNewContext("Uint8Array.of(0x41, 7)")) instanceof Uint8Array);
});

test("absence is not null", () => {
  const packer = new Packer().push(null);
  packer.pushAbsent();
  const values = new Unpacker(packer.push(7).values());
  assert.deepEqual([values.get(0), values.get(1), values.get(2)], [null, undefined, 7]);
  assert.equal(new Unpacker(new Packer().values()).get(0), undefined);
});

test("changing what was read changes nothing that is read later", () => {
  const values = new Unpacker(new Packer().push([Uint8Array.of(1)]).values());
  const first = /** @type {Uint8Array[]} */ (values.get(0));
  first.pop()?.fill(9);
  assert.deepEqual(values.get(0), [Uint8Array.of(1)]);
});
