const MIN_WORDS = 32;

/** A Bloom filter of 32-bit hashes. It never misses one that it was given, and mistakes about one new hash in 1,000. */
export class HashFilter {
  private readonly words: Int32Array;
  private size = 0;

  /** With room for as many again. */
  constructor(hashes: number[]) {
    this.words = new Int32Array(Math.max(MIN_WORDS, hashes.length * 2));
    for (const hash of hashes) this.add(hash);
  }

  /** More would still be remembered, but with more mistakes. */
  get isFull(): boolean {
    return this.size >= this.words.length;
  }

  /** Answers true only if the hash is certain to be new. */
  add(hash: number): boolean {
    const at = (hash >>> 0) % this.words.length;
    const mixed = Math.imul(hash, 0x9e3779b1);
    // A shift uses only the low five bits of its count.
    const bits = (1 << (mixed >>> 27)) | (1 << (mixed >>> 22)) | (1 << (mixed >>> 17)) | (1 << (mixed >>> 12));
    const word = this.words[at] ?? 0;
    if ((word & bits) === bits) return false;
    this.words[at] = word | bits;
    this.size++;
    return true;
  }
}
