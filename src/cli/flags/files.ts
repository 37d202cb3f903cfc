import { wholeNumber } from "../../protocol/fields";
import { DEFAULT_MAX_UPLOAD_BYTES, DEFAULT_VISITOR_QUOTA_BYTES } from "../../protocol/files";
import type { Flags } from "../command";

const MIB = 1024 * 1024;

export const fileFlags = {
  maxUploadMib: {
    schema: wholeNumber(1, 10_240).default(DEFAULT_MAX_UPLOAD_BYTES / MIB),
    value: "MIB",
    help: "The largest file that can be attached",
  },
  visitorQuotaMib: {
    schema: wholeNumber(0, 1_048_576).default(DEFAULT_VISITOR_QUOTA_BYTES / MIB),
    value: "MIB",
    help: "How much one visitor's files may add up to",
  },
} satisfies Flags;
