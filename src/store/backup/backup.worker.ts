import { Problem } from "../../problem";
import { serveCalls } from "../../workers/serve";
import { rotateBackups } from "./rotate";

const api = { rotateBackups };

export type BackupApi = typeof api;

serveCalls(api, Problem);
