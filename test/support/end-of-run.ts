/** What to do after the last test file. A module adds to it when it is loaded, so the preload need not load them all. */
export const afterRun = [];
