// When a test fails and then a disposal does too, `using` throws a SuppressedError that holds both and has no message.
// Bun prints only the message, so it is made to tell them, the first failure first.
Object.defineProperty(SuppressedError.prototype, "message", {
  get(this: SuppressedError) {
    return `${describe(this.suppressed)}\n\nThen, while cleaning up: ${describe(this.error)}`;
  },
});

function describe(error: unknown): string {
  if (error instanceof SuppressedError) return error.message;
  if (!(error instanceof Error)) return Bun.inspect(error);
  const frames = error.stack?.split("\n").filter((line) => /^\s+at /.test(line)) ?? [];
  return [error.message, ...frames].join("\n");
}
