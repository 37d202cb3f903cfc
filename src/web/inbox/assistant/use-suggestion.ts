import { useEffect, useRef, useState } from "react";
import { api, useMe } from "../api";
import { useComposer } from "../composer";
import { t } from "../i18n";
import { errorMessage, toast, toastError } from "../ui";

export type Request = "generate-reply" | "improve-message";

interface Suggesting {
  ask: (request: Request) => void;
  pending: Request | undefined;
  cancel: () => void;
  /** While the editor holds a suggestion: brings back what was there before. */
  undo: (() => void) | undefined;
  empty: boolean;
}

/** Asks the assistant for text and puts it in the surrounding composer, without ever losing what was typed there. */
export function useSuggestion(conversationId: string): Suggesting {
  const { handle, empty } = useComposer();
  const isAdmin = useMe().role === "admin";
  const [pending, setPending] = useState<Request>();
  const [restore, setRestore] = useState<() => void>();
  const asking = useRef<AbortController>(undefined);
  useEffect(() => () => asking.current?.abort(), []);
  // It has been sent or deleted.
  useEffect(() => void (empty && setRestore(undefined)), [empty]);

  function insert(markdown: string): void {
    const restore = handle.replaceWithMarkdown(markdown);
    setRestore(() => restore);
    handle.focus();
  }

  async function ask(request: Request): Promise<void> {
    asking.current?.abort();
    asking.current = new AbortController();
    const { signal } = asking.current;
    const { content, contentFormat } = handle.getContent();
    const written = contentFormat === "plain" ? content : handle.getMarkdown();
    const draft = request === "improve-message" ? written : undefined;
    const asked = { conversationId, draft };
    setPending(request);
    // The pressed button is about to go.
    handle.focus();
    try {
      const { text } = await api.post(`/ai/${request}`, asked, signal);
      if (signal.aborted) return;
      if (handle.getContent().content === content) insert(text);
      else {
        const action = { label: t("Replace mine"), onClick: () => signal.aborted || insert(text) };
        toast(t("The assistant's text is ready, but yours has changed since you asked."), { action });
      }
    } catch (error) {
      if (signal.aborted) return;
      toastError(isAdmin ? error : forOperator(errorMessage(error)));
    } finally {
      if (!signal.aborted) setPending(undefined);
    }
  }

  function cancel(): void {
    asking.current?.abort();
    setPending(undefined);
    handle.focus();
  }

  function undo(): void {
    restore?.();
    setRestore(undefined);
    handle.focus();
  }

  return { ask, pending, cancel, undo: restore && undo, empty };
}

/** The cause, without the sentences about flags and variables, which an operator cannot act on. */
function forOperator(message: string): string {
  const sentences = message.split(/(?<=\.) /);
  const plain = sentences.filter((sentence) => !/\s--[a-z]|PORCH_/.test(sentence));
  return plain.length === sentences.length ? message : [...plain, t("Ask an admin to check the assistant.")].join(" ");
}
