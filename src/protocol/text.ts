// No imports: the widget bundles this file.

export function countCodePoints(text: string): number {
  let count = 0;
  for (const _ of text) count++;
  return count;
}

/** No string has more code points than UTF-16 units, so most are never counted. */
export function isLongerThan(text: string, maxCodePoints: number): boolean {
  return text.length > maxCodePoints && countCodePoints(text) > maxCodePoints;
}

/** Drops the marks that come along unseen when an address is copied, such as those for the direction of writing. */
export function withoutInvisible(text: string): string {
  return text.replace(/[\p{Cf}\p{Default_Ignorable_Code_Point}]/gu, "");
}
