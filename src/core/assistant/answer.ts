import { richText } from "../../rich-text/background";
import { RichTextError } from "../../rich-text/error";
import { Refusal } from "../refusal";

/** What the provider sent, before any of it is trusted. */
export interface Completion {
  text: string;
  finishReason: string;
  inputTokens: number;
  outputTokens: number;
}

const TAG = "think|thinking|thought|reasoning|reflection";
const REASONING = new RegExp(String.raw`<(${TAG})>[^]*?(?:</\1>|$)|\[THINK\][^]*?(?:\[/THINK\]|$)`, "gi");
/** Some chat templates put the opening tag in the prompt, so that the answer has only the closing one. */
const REASONING_WITHOUT_START = new RegExp(`^[^]*</(?:${TAG})>`, "i");
/** Models like to hand over Markdown inside a code block, which would be reduced to text, asterisks and all. */
const FENCED_MARKDOWN = /^```(?:markdown|md)\s*\n([\s\S]*)\n```$/i;

const CUT_OFF = ["length", "model_length", "max_tokens", "error", "abort"];

/** A whole answer in the Markdown subset, or a refusal that says why there is none. */
export async function readAnswer({ text, finishReason }: Completion): Promise<string> {
  if (finishReason === "content_filter") throw noAnswer("The model declined to answer, or its answer was filtered.");
  if (CUT_OFF.includes(finishReason))
    throw noAnswer("The model's answer was cut off before its end, so it was not used.");
  const spoken = text.replace(REASONING, "").replace(REASONING_WITHOUT_START, "").trim();
  const answer = await richText.call("constrainMarkdown", spoken.replace(FENCED_MARKDOWN, "$1")).catch(asNoAnswer);
  if (answer === "") throw noAnswer("The model gave an empty answer.");
  return answer;
}

export function asNoAnswer(error: unknown): never {
  throw error instanceof RichTextError ? noAnswer(`The model's answer could not be used. ${error.message}.`) : error;
}

function noAnswer(message: string): Refusal {
  return new Refusal("ai_no_answer", message);
}
