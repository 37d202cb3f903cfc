/** Tells listeners of something at once, in the order that they began to listen. */
export class Signal<Value = void> {
  /** Replaced and never changed, so a listener may start or stop listening while it is being told. */
  private listeners: readonly ((value: Value) => void)[] = [];

  /** With `onError`, a listener that throws does not keep the others from being told. */
  constructor(private readonly onError?: (error: unknown) => void) {}

  /** Returns a function that stops listening. */
  listen(listener: (value: Value) => void): () => void {
    this.listeners = [...this.listeners, listener];
    return () => {
      this.listeners = this.listeners.filter((other) => other !== listener);
    };
  }

  emit(value: Value): void {
    for (const listener of this.listeners) {
      try {
        listener(value);
      } catch (error) {
        if (!this.onError) throw error;
        this.onError(error);
      }
    }
  }
}
