// A Set for keys that a client chooses. V8 hashes numbers, bigints, strings of digits and very long strings without a
// secret, so a client can send many that collide, and a plain Set then takes quadratic time.

/** So few keys cost little even if they all collide. */
const FEW = 32;
/** V8 hashes a string of twice this length by its length alone. */
const PIECE = 8192;
/** Multiplying by an odd number maps the 32-bit integers one to one. */
const SECRET = (Math.random() * 2 ** 32) | 1;

/** A long text with a number in place of each of its pieces. Equal pieces get the same number. */
function shortened(text: string, pieces: Map<string, number>): string {
  let result = '#';
  for (let start = 0; start < text.length; start += PIECE) {
    const piece = text.slice(start, start + PIECE);
    if (!pieces.has(piece)) pieces.set(piece, pieces.size);
    result += `${pieces.get(piece)},`;
  }
  return result;
}

/** The key as a text that starts with no digit, if it needs that to be hashed well. */
function spelt(key: unknown): string | undefined {
  if (typeof key === 'number') return `n${key}`;
  // Decimal digits take more than linear time.
  if (typeof key === 'bigint') return `b${key.toString(16)}`;
  return typeof key === 'string' && (key.length > PIECE || /^\d+$/.test(key)) ? `s${key}` : undefined;
}

function add(keys: Set<unknown>, key: unknown): boolean {
  return keys.size === keys.add(key).size;
}

/** Makes a function that notes each of `count` keys, and tells whether it has met it before. It compares as a Set does. */
export function createSeenTest(count: number): (key: unknown) => boolean {
  const plain = new Set<unknown>();
  if (count <= FEW) return (key) => add(plain, key);
  const [texts, pieces] = [new Set<string>(), new Map<string, number>()];
  return (key) => {
    if (typeof key === 'number' && (key | 0) === key) return add(plain, Math.imul(key, SECRET));
    let text = spelt(key);
    if (text === undefined) return add(plain, key);
    while (text.length > PIECE) text = shortened(text, pieces);
    return add(texts, text);
  };
}
