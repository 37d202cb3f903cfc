import type { ReactNode } from "react";
import { useLocation } from "wouter";
import { textOf } from "../composer/content";
import { t, tx } from "../i18n";
import { useObservable } from "../state";
import { Button, LinkButton, Notice } from "../ui";
import { useOutbox } from "./context";

const EXCERPT_LENGTH = 40;

/** A message may be refused long after its author has moved on, as when it was written offline. */
export function FailureBanner(): ReactNode {
  const [location] = useLocation();
  const outbox = useOutbox();
  const failed = useObservable(outbox.entries.all).find(
    ({ failure, conversationId }) => failure && !location.includes(conversationId),
  );
  if (!failed) return null;

  const characters = [...textOf(failed.draft)];
  const excerpt = characters.slice(0, EXCERPT_LENGTH).join("") + (characters.length > EXCERPT_LENGTH ? "…" : "");
  const actions = (
    <div className="cluster">
      <LinkButton size="sm" href={failed.writtenIn}>
        {t("Show")}
      </LinkButton>
      <Button size="sm" variant="ghost" onClick={() => outbox.discard(failed)}>
        {t("Discard")}
      </Button>
    </div>
  );
  const words = { text: <bdi>{excerpt}</bdi>, cause: failed.failure };
  return (
    <Notice banner tone="danger" action={actions}>
      {failed.stored ? tx("“{text}” lacks its files: {cause}", words) : tx("“{text}” was not sent: {cause}", words)}
    </Notice>
  );
}
