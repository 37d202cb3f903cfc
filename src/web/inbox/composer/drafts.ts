import type { EditorState } from "lexical";
import { readStored, writeStored } from "../state";
import { type ComposedContent, toContent } from "./content";

export function readDraft(key: string | undefined): ComposedContent | undefined {
  const content = key && readStored(`draft:${key}`);
  return content ? { content, contentFormat: "lexical" } : undefined;
}

export function saveDraft(key: string | undefined, state: EditorState): void {
  if (!key) return;
  const json = state.toJSON();
  writeStored(`draft:${key}`, toContent(json.root).content ? JSON.stringify(json) : null);
}
