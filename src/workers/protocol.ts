/** What a worker offers: functions whose arguments and results can be cloned. */
export type WorkerApi = Record<string, (...args: never[]) => unknown>;

export interface CallMessage {
  id: number;
  name: string;
  args: unknown[];
}

export interface AnswerMessage {
  id: number;
  result?: unknown;
  error?: { message: string; stack?: string /** It is of the class that the caller expects. */; expected: boolean };
}

export type ErrorClass = new (message: string) => Error;
