// Works out the encoding of a file, and gives its text.

const encodings = ["UTF-8", "Shift_JIS", "EUC-JP", "UTF-16LE", "UTF-16BE", "ISO-2022-JP"];
const marks = { "UTF-8": [0xef, 0xbb, 0xbf], "UTF-16LE": [0xff, 0xfe], "UTF-16BE": [0xfe, 0xff] };
const sampleSize = 1 << 16;

const count = (text, pattern) => text.length - text.replace(pattern, "").length;
const unreadable = /[\0-\x08\x0e-\x19\x1b-\x1f\ue000-\uf8ff\ufffd]/g;

/** In the wrong encoding, Japanese loses its kana and gains characters that no text has. */
const likeness = (text) => 4 * count(text, /[ぁ-ヶ]/g) + count(text, /[ -~]/g) - 10 * count(text, unreadable);

/** Returns {text, encoding, damaged}, with \n between lines and the number of characters lost; or nothing, if the bytes are not text. */
export function decode(bytes) {
  const scores = encodings.map((name) => likeness(new TextDecoder(name).decode(bytes.subarray(0, sampleSize))));
  const marked = Object.keys(marks).find((name) => marks[name].every((byte, i) => bytes[i] === byte));
  const encoding = marked ?? encodings[scores.indexOf(Math.max(...scores))];
  const text = new TextDecoder(encoding).decode(bytes).replace(/\r\n?|[\f\x85\u2028\u2029]/g, "\n").replace(/\x1a$/, "");
  const damaged = count(text, unreadable);
  return damaged > text.length / 50 ? undefined : { text, encoding, damaged };
}
