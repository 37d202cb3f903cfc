/** A UUID v4. `crypto.randomUUID` is missing on plain-http pages. */
export function randomId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(36));
  return "xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx".replace(/[xy]/g, (slot, index: number) => {
    const byte = bytes[index] as number;
    return (slot === "x" ? byte & 15 : (byte & 3) | 8).toString(16);
  });
}
