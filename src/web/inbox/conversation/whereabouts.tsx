import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { StaffConversation } from "../../../protocol/conversations";
import type { VisitorContext } from "../../../protocol/visitors";
import { api } from "../api";
import { MetadataFacts } from "../contacts/contact-facts";
import { t } from "../i18n";
import { browserName } from "../settings/account/browser-name";
import { formatClockIn, formatLanguage, useNow } from "../ui";
import { DetailsSection, Fact } from "./details-section";

const REFRESH_MS = 5000;

/** Undefined until it is known. It is read again while the conversation is open. */
export function useVisitorContext({ id, status }: StaffConversation): VisitorContext | undefined {
  return useQuery({
    queryKey: ["context", id],
    queryFn: async () => (await api.get(`/conversations/${id}/context`)).context,
    refetchInterval: status === "closed" ? false : REFRESH_MS,
  }).data;
}

/** Where the visitor is, as their browser says. */
export function Whereabouts({ conversation }: { conversation: StaffConversation }): ReactNode {
  const { page, referrer, browser, language, timeZone } = useVisitorContext(conversation) ?? {};
  const { metadata } = conversation.visitor;
  const now = useNow();
  if (!page && !browser && !timeZone && Object.keys(metadata ?? {}).length === 0) return null;
  return (
    <DetailsSection title={t("From their browser")}>
      <dl>
        {page && (
          <Fact name={t("Page")}>
            <Place url={page} />
          </Fact>
        )}
        {referrer && (
          <Fact name={t("Came from")}>
            <Place url={referrer} />
          </Fact>
        )}
        {browser && <Fact name={t("Browser")}>{browserName(browser)}</Fact>}
        {language && <Fact name={t("Language")}>{formatLanguage(language)}</Fact>}
        {timeZone && <Fact name={t("Local time")}>{formatClockIn(timeZone, now)}</Fact>}
        <MetadataFacts metadata={metadata} />
      </dl>
    </DetailsSection>
  );
}

function Place({ url }: { url: string }): ReactNode {
  return (
    <a href={url} target="_blank" rel="noopener noreferrer" dir="ltr">
      {url.replace(/^https?:\/\/(www\.)?|\/$/g, "")}
    </a>
  );
}
