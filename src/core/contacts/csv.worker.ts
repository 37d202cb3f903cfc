import { serveCalls } from "../../workers/serve";
import { CsvError, readContactsCsv } from "./read-csv";

const api = { readContactsCsv };
export type CsvApi = typeof api;

serveCalls(api, CsvError);
