// Browsers throw when storage is blocked or full. The inbox then goes on without remembering.

export function readStored(key: string): string | null {
  try {
    return localStorage.getItem(`porch:${key}`);
  } catch {
    return null;
  }
}

/** Stores `value`, or forgets the key for null. Returns whether the browser let it. */
export function writeStored(key: string, value: string | null): boolean {
  try {
    if (value === null) localStorage.removeItem(`porch:${key}`);
    else localStorage.setItem(`porch:${key}`, value);
    return true;
  } catch {
    return false;
  }
}

export function storedKeys(prefix: string): string[] {
  try {
    return Object.keys(localStorage).flatMap((key) => (key.startsWith(`porch:${prefix}`) ? key.slice(6) : []));
  } catch {
    return [];
  }
}
