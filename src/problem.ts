/** Something that whoever runs Porch has to put right. Its message says how, and is shown without a stack trace. */
export class Problem extends Error {
  constructor(
    message?: string,
    readonly exitCode?: number,
  ) {
    super(message);
  }
}
