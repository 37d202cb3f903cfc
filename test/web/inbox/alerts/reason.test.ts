import { expect, test } from "bun:test";
import { reasonToAlert } from "../../../../src/web/inbox/alerts/reason";

const [EARLIER, OPENED, LATER] = ["09", "10", "11"].map((hour) => `2026-01-05T${hour}:00:00.000Z`);
const said = (id, createdAt, more) => ({ id, createdAt, content: `Text ${id}`, senderRole: "visitor", ...more });
const waiting = (lastMessage) => ({
  status: "pending",
  assignedTo: null,
  participants: [],
  unreadCount: 1,
  lastMessage,
});
const heldBy = (userId, joinedAt, lastMessage) => ({
  ...waiting(lastMessage),
  status: "active",
  assignedTo: userId,
  participants: [{ userId, joinedAt }],
});
const [old, fresh] = [said("1", EARLIER), said("2", LATER)];
const myReply = said("2", LATER, { senderRole: "operator", senderId: "me" });

test.each([
  ["a visitor's new message in the queue", waiting(old), waiting(fresh), "Text 2"],
  ["a new message in a conversation of mine", undefined, heldBy("me", EARLIER, fresh), "Text 2"],
  ["a conversation assigned to me as it starts", undefined, heldBy("me", LATER, null), "Assigned to you"],
  ["a conversation that a colleague left", heldBy("ann", EARLIER, old), waiting(old), "Back in the queue"],
])("%s alerts me", (_, before, now, reason) => {
  expect(reasonToAlert({ before, now }, "me", OPENED)).toBe(reason);
});

test.each([
  ["a message from before the tab opened", undefined, waiting(old)],
  ["a message for a colleague", undefined, heldBy("ann", EARLIER, fresh)],
  ["another change after the same message", waiting(fresh), waiting(fresh)],
  ["the message that a deletion uncovers", waiting(said("3", LATER)), waiting(fresh)],
  ["accepting by replying", waiting(old), heldBy("me", LATER, myReply)],
  ["leaving a conversation myself", heldBy("me", EARLIER, old), waiting(old)],
  ["an erasure", waiting(fresh), undefined],
])("%s does not alert me", (_, before, now) => {
  expect(reasonToAlert({ before, now }, "me", OPENED)).toBeUndefined();
});
