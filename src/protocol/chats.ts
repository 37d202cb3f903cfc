// No imports: browser code bundles this file.

export const MAX_CHAT_NAME_LENGTH = 100;
export const MAX_CHAT_MEMBERS = 500;
/** By one person on one message. */
export const MAX_REACTIONS = 20;
export const MAX_FEEDBACK_LENGTH = 2000;
