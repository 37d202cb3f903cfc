/**
 * SQL for the end of an id, which keeps entries small. Two ids may share one: it only narrows down which messages are
 * worth looking up.
 */
export function shortKey(id: string): string {
  return `substr(${id}, -8)`;
}

/** SQL for the word that stands for an organization or a team chat. No message has a word with a § in it. */
export function scopeWord(id: string): string {
  return `'§' || ${shortKey(id)}`;
}
