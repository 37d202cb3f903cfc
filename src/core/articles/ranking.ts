import { foldedWordsOf } from "../words";

// TF-IDF over pieces of words and over pairs of nearby words. Pieces survive typing errors and endings in any language,
// and pairs give the characters of Chinese, Japanese and Thai their context. Adding FTS5's stems to them gained nothing.

const TITLE_WEIGHT = 3;
const PIECE_LENGTHS = [3, 4];
const PAIR_DISTANCE = 2;
/** Words are paired by their beginnings, so that their endings do not matter. */
const STEM_LENGTH = 5;
/** Only the articles in which a feature weighs most are kept for it, so a search does not slow down with their number. */
const KEPT_PER_FEATURE = 300;

export interface Indexed {
  id: string;
  title: string;
  text: string;
}

export interface Scored {
  id: string;
  score: number;
}

/** The articles of one application. Features are hashed, so it is a few flat arrays however many there are. */
export class Ranking {
  private readonly ids: string[];
  private readonly mask: number;
  /** In how many articles each feature is. */
  private readonly spread: Uint16Array;
  /** Where each feature's entries begin. An entry is a weight in its upper half, and an article in its lower. */
  private readonly starts: Uint32Array;
  private readonly entries: Uint32Array;

  constructor(articles: Indexed[]) {
    const characters = articles.reduce((sum, { title, text }) => sum + title.length + text.length, 0);
    const size = 2 ** Math.min(21, Math.max(16, Math.ceil(Math.log2(16 * characters + 1))));
    this.ids = articles.map(({ id }) => id);
    this.mask = size - 1;
    this.spread = new Uint16Array(size);
    this.starts = new Uint32Array(size + 1);
    const countsOf = ({ title, text }: Indexed): Map<number, number> =>
      this.count(text, 1, this.count(title, TITLE_WEIGHT));

    for (const article of articles)
      for (const feature of countsOf(article).keys()) this.spread[feature] = this.spreadOf(feature) + 1;
    for (let feature = 0; feature < size; feature++) {
      this.starts[feature + 1] = (this.starts[feature] ?? 0) + Math.min(this.spreadOf(feature), KEPT_PER_FEATURE);
    }
    this.entries = new Uint32Array(this.starts[size] ?? 0);
    for (const [place, article] of articles.entries()) {
      for (const [feature, weight] of this.weigh(countsOf(article)))
        this.keep(feature, Math.ceil(weight * 0xfffe) * 0x10000 + place);
    }
  }

  /** Best first. A score is a cosine, from 0 to 1. */
  search(question: string, limit: number): Scored[] {
    const scores = new Float32Array(this.ids.length);
    for (const [feature, weight] of this.weigh(this.count(question, 1))) {
      for (const entry of this.entriesOf(feature))
        scores[entry & 0xffff] = (scores[entry & 0xffff] ?? 0) + weight * (entry >>> 16);
    }
    const least = Math.max(scores.toSorted().at(-limit) ?? 0, Number.MIN_VALUE);
    const best: Scored[] = [];
    scores.forEach((score, place) => {
      if (score >= least) best.push({ id: this.ids[place] ?? "", score: score / 0xffff });
    });
    return best.sort((a, b) => b.score - a.score).slice(0, limit);
  }

  private spreadOf(feature: number): number {
    return this.spread[feature] ?? 0;
  }

  private entriesOf(feature: number): Uint32Array {
    return this.entries.subarray(this.starts[feature], this.starts[feature + 1]);
  }

  /** A feature's entries are a heap with the lightest on top, which gives way to a heavier one. */
  private keep(feature: number, entry: number): void {
    const heap = this.entriesOf(feature);
    const at = (place: number): number => heap[place] ?? Number.POSITIVE_INFINITY;
    if (entry <= at(0)) return;
    let place = 0;
    for (;;) {
      const child = 2 * place + (at(2 * place + 1) <= at(2 * place + 2) ? 1 : 2);
      if (at(child) >= entry) break;
      heap[place] = at(child);
      place = child;
    }
    heap[place] = entry;
  }

  private count(text: string, weight: number, counts = new Map<number, number>()): Map<number, number> {
    const add = (hash: number): unknown => counts.set(hash & this.mask, (counts.get(hash & this.mask) ?? 0) + weight);
    const stems: number[] = [];
    for (const word of foldedWordsOf(text)) {
      const padded = ` ${word} `;
      for (const length of PIECE_LENGTHS)
        for (let at = 0; at + length <= padded.length; at++) add(hashOf(padded, at, at + length));
      const stem = hashOf(word, 0, Math.min(word.length, STEM_LENGTH));
      // A sum, so that their order does not matter.
      for (const earlier of stems.slice(-PAIR_DISTANCE)) add(earlier + stem);
      stems.push(stem);
    }
    return counts;
  }

  private weigh(counts: Map<number, number>): Map<number, number> {
    let squares = 0;
    for (const [feature, count] of counts) {
      const weight = (1 + Math.log(count)) * (1 + Math.log((1 + this.ids.length) / (1 + this.spreadOf(feature))));
      counts.set(feature, weight);
      squares += weight ** 2;
    }
    for (const [feature, weight] of counts) counts.set(feature, weight / Math.sqrt(squares));
    return counts;
  }
}

/** FNV-1a, with its upper bits folded in, since only the lower ones are used. */
function hashOf(text: string, start: number, end: number): number {
  let hash = 0x811c9dc5;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash ^ (hash >>> 15);
}
