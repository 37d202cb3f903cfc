import * as z from "zod";
import { ASSISTANT_DEFAULTS } from "../../core/assistant/options";
import { wholeNumber } from "../../protocol/fields";
import type { Flags } from "../command";
import { httpUrl } from "./values";

export const assistantFlags = {
  aiBaseUrl: {
    schema: httpUrl.optional(),
    value: "URL",
    help: "An OpenAI-compatible API for the assistant, such as http://127.0.0.1:11434/v1",
  },
  aiModel: { schema: z.string().trim().optional(), value: "NAME", help: "The model that the assistant asks" },
  aiApiKey: {
    schema: z
      .string()
      .regex(/^[ -~]*$/, "must be printable ASCII")
      .optional(),
    value: "KEY",
    secret: true,
    help: "The key for that API, if it needs one",
  },
  aiEmbeddingModel: {
    schema: z.string().trim().optional(),
    value: "NAME",
    help: "A model that helps to find articles by their meaning",
  },
  aiVisitorShare: {
    schema: wholeNumber(0, 100).default(ASSISTANT_DEFAULTS.aiVisitorShare),
    value: "PERCENT",
    help: "How much of the assistant's limits its answers to visitors may use",
  },
  aiTimeout: {
    schema: wholeNumber(1, 240).default(ASSISTANT_DEFAULTS.aiTimeout),
    value: "SECONDS",
    help: "How long to wait for the model",
  },
  aiPerMinute: {
    schema: wholeNumber(1, 100_000).default(ASSISTANT_DEFAULTS.aiPerMinute),
    value: "N",
    help: "Requests to the assistant per organization and minute",
  },
  aiPerDay: {
    schema: wholeNumber(1, 100_000_000).default(ASSISTANT_DEFAULTS.aiPerDay),
    value: "N",
    help: "Requests to the assistant per organization and day",
  },
} satisfies Flags;
