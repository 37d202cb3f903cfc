import type { Headers } from "./headers";
import type { Mail, Person, Team } from "./mail";

/**
 * The author of a forwarded mail is the customer only when staff forwarded it. A customer who forwards a courier's
 * notice wants the answer themselves, and the courier must not get it.
 */
export function findCustomer(headers: Headers, forwardedFrom: Person | undefined, team: Team): Mail["customer"] {
  const { from, replyTo, to, cc } = headers;
  const isOurs = ({ address }: Person): boolean => team.mailboxes.includes(address) || team.staff.includes(address);
  if (forwardedFrom && isOurs(from) && !isOurs(forwardedFrom)) return { ...forwardedFrom, foundIn: "forward" };
  if (replyTo.some(({ address }) => address === from.address)) return { ...from, foundIn: "from" };

  // A list puts its own address in Reply-To, and is among the recipients.
  const named = replyTo.find(
    (person) =>
      !team.mailboxes.includes(person.address) &&
      (isOurs(from) || ![...to, ...cc].some(({ address }) => address === person.address)),
  );
  return named ? { ...named, foundIn: "replyTo" } : { ...from, foundIn: "from" };
}
