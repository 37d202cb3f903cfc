import { setDefaultTimeout } from "bun:test";

// Tests start real servers and browsers, which a busy machine can hold up for seconds.
setDefaultTimeout(60_000);
