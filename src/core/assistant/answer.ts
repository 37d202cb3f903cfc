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

/** Where a server does not know the model's chat template, its special tokens arrive as text. */
const THINKING_STARTS =
  /<\|channel>(?:thought)?|<\|channel\|>(?:analysis|commentary)|<\|(?:START_THINKING|begin_of_thought)\|>|◁think▷|<\w+:think>/g;
const THINKING_ENDS =
  /<channel\|>|<\|channel\|>final(?:<\|message\|>)?|<\|(?:END_THINKING|end_of_thought)\|>|◁\/think▷|<\/\w+:think>/g;
const ANSWER_MARKS = /<\|(?:return|end|(?:START|END)_RESPONSE|(?:begin|end)_of_solution)\|>/g;

const TAG = "think|thinking|thought|reasoning|reflection";
/** It matches up to the end of the text too, or a model stuck on an opening tag would cost quadratic time. */
const REASONING = new RegExp(String.raw`<(${TAG})>[^]*?(</\1>|$)|\[THINK\][^]*?(\[/THINK\]|$)`, "gi");
/** Only at the start of a line. Within a sentence a lone tag is text, and dropping the rest would leave half an answer. */
const REASONING_WITHOUT_END = new RegExp(String.raw`^[ \t]*(?:<(?:${TAG})>|\[THINK\])[^]*`, "im");
/** Some chat templates put the opening tag in the prompt, so that the answer has only the closing one. */
const REASONING_WITHOUT_START = new RegExp(`^[^]*</(?:${TAG})>`, "i");

/** Compatible servers have their own words for each way to finish, a good one included, so only bad ones are listed. */
const FILTERED = /filter|safety|sensitive|refusal|recitation|prohibited/i;
const CUT_OFF = /length|max_|limit|exceeded|insufficient|incomplete|error|abort|cancel|timeout/i;

/** A whole answer in the Markdown subset, or a refusal that says why there is none. */
export async function readAnswer({ text, finishReason }: Completion): Promise<string> {
  if (FILTERED.test(finishReason)) throw noAnswer("The model declined to answer, or its answer was filtered.");
  if (CUT_OFF.test(finishReason)) throw noAnswer("The model's answer was cut off before its end, so it was not used.");
  const answer = await richText.call("constrainMarkdown", withoutReasoning(text).trim()).catch(asNoAnswer);
  if (answer === "") throw noAnswer("The model gave an empty answer.");
  return answer;
}

function withoutReasoning(text: string): string {
  return text
    .replace(THINKING_STARTS, "\n<think>")
    .replace(THINKING_ENDS, "</think>")
    .replace(ANSWER_MARKS, "")
    .replace(REASONING, (block, _tag, end, bracketEnd) => (end || bracketEnd ? "" : block))
    .replace(REASONING_WITHOUT_END, "")
    .replace(REASONING_WITHOUT_START, "");
}

export function asNoAnswer(error: unknown): never {
  throw error instanceof RichTextError ? noAnswer(`The model's answer could not be used. ${error.message}.`) : error;
}

function noAnswer(message: string): Refusal {
  return new Refusal("ai_no_answer", message);
}
