import type { ReadOnlyDb } from "../../store/database";
import { mailboxes } from "../../store/schema/mail";
import type { Finding } from "./finding";
import { fail, ok, warn } from "./finding";

/** A running server looks into each folder every minute. */
const STALE_AFTER_MS = 10 * 60_000;

export function checkMailboxes(db: ReadOnlyDb): Finding[] {
  const fix = "Open it under Settings, Mailboxes, and press Test.";
  return db
    .select()
    .from(mailboxes)
    .all()
    .map(({ address, imap, lastFetchAt, failingSince, error }) => {
      const last = `The last good ${imap ? "fetch" : "delivery"} was ${lastFetchAt ? `at ${lastFetchAt}` : "never"}.`;
      if (failingSince)
        return fail("Mailbox", `${address} has failed since ${failingSince}. ${last}`, `${error ?? ""} ${fix}`.trim());
      const isStale = imap && !(Date.now() - Date.parse(lastFetchAt ?? "") < STALE_AFTER_MS);
      return isStale ? warn("Mailbox", `${address}: ${last}`, fix) : ok("Mailbox", `${address}: ${last}`);
    });
}
