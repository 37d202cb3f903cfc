import { type ReactNode, useEffect, useRef, useState } from "react";
import type { Message } from "../../../../protocol/messages";
import type { Appearance } from "../../../../protocol/widget";
import type { Actions } from "../../../widget/chat/actions";
import { Store } from "../../../widget/chat/state";
import { languageOf } from "../../../widget/language";
import { shadowHost } from "../../../widget/page/shadow-host";
import { createView } from "../../../widget/view/view";
import { pictureUrl } from "../../api";
import { t } from "../../i18n";

/** The widget's own view, drawing a made-up conversation. It is inert, so none of its actions is ever called. */
export function Preview({
  appearance,
  operatorName,
  logoId,
}: {
  appearance: Appearance;
  operatorName: string;
  logoId: string | null;
}): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const [store] = useState(() => sampleStore(operatorName));

  useEffect(() => {
    const removed = new AbortController();
    const actions = {
      draft: () => "",
      picture: async (id: string) => pictureUrl(id),
      owns: () => true,
    } as unknown as Actions;
    const view = createView({ store, actions, language: languageOf(), signal: removed.signal }, shadowHost);
    frame.current?.append(view);
    return () => {
      removed.abort();
      view.remove();
    };
  }, [store]);

  useEffect(() => {
    const availability = { online: true, opensAt: null };
    store.set({
      settings: {
        appearance,
        availability,
        logoId,
        photoIds: {},
        sharedHistory: false,
        hasArticles: false,
        maxUploadBytes: 0,
        emailsReplies: false,
      },
    });
  }, [store, appearance, logoId]);

  return (
    <div className="widget-preview" role="img" aria-label={t("Preview of the widget")}>
      <div ref={frame} inert />
    </div>
  );
}

function sampleStore(operatorName: string): Store {
  const message = (senderRole: Message["senderRole"], content: string): Message => ({
    id: senderRole,
    conversationId: "sample",
    senderId: senderRole,
    senderName: operatorName,
    senderRole,
    type: "text",
    content,
    contentFormat: "plain",
    contentHtml: null,
    createdAt: new Date().toISOString(),
    editedAt: null,
    clientMessageId: null,
    private: false,
    documents: [],
  });
  const store = new Store();
  store.set({
    open: true,
    answering: operatorName,
    conversation: { id: "sample", status: "active", assignedToName: operatorName },
    messages: [
      message("visitor", t("Do you ship to Canada?")),
      message("operator", t("We do! It takes about four days.")),
    ],
  });
  return store;
}
