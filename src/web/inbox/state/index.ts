export { type Observable, observable, useObservable } from "./observable";
export { readStored, storedKeys, writeStored } from "./storage";
