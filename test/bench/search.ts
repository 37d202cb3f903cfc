// `bun test/bench/search.ts`: what the search index costs at 10,000 and at 1,000,000 messages, in CPU time.
import { statSync } from "node:fs";
import { catchUp } from "../../src/core/search/catch-up";
import { find } from "../../src/core/search/find";
import { indexFile, openIndex } from "../../src/core/search/index-file";
import { databaseFile, openStore } from "../../src/store/open";
import { tempFolder } from "../support/folder";

const QUERIES = { "rare word": "zanzibar", "word in every message": "order", "its start": "ord", "one letter": "t" };

using folder = tempFolder();
const store = await openStore(folder.path, "command");
const db = store.db.$client;
db.run("pragma synchronous = off; pragma foreign_keys = off");
const index = openIndex(indexFile(folder.path), databaseFile(folder.path));

const numbers = (from, to) => `with recursive n(i) as (select ${from} union all select i + 1 from n where i < ${to})`;
const conversationId = (n) => `printf('%08x%028d', (${n} * 2654435761) % 4294967296, ${n})`;

/** Ten messages to a conversation, ten words to a message. The first round's erasure has taken one change's number. */
function seed(from, to) {
  db.run(`
    ${numbers(from / 10, to / 10 - 1)}
    insert into conversations (id, organization_id, application_id, status, activity_seq, created_at, updated_at)
    select ${conversationId("i")}, 'org', 'app', 'closed', i, '', '' from n;
    ${numbers(from, to - 1)}
    insert into messages (seq, id, conversation_id, sender_id, sender_name, sender_role, private, document_count,
      created_at, content_format, content)
    select i + 1 + ${Math.sign(from)}, printf('%036d', i), ${conversationId("(i / 10)")}, '', '', 'visitor', 0, 0, '', 'plain',
      printf('Hello, the order %d has not arrived in w%d t%d', i * 7919 % 50000, i * 31 % 3000, i % 300)
        || iif(i = 77, ' Zanzibar', '') from n;
    insert into changes (seq, type, conversation_id, message_id, created_at)
    select seq, 'message:new', conversation_id, id, '' from messages where seq > ${from}`);
}

function cpuMs(work, times = 1) {
  const before = process.cpuUsage();
  for (let time = 0; time < times; time++) work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000 / times;
}

function indexAll() {
  while (!catchUp(index));
}

const figures = {};
function note(what, size, value) {
  figures[what] = { ...figures[what], [size]: Number(value.toPrecision(2)) };
}

for (const [from, size] of [
  [0, 10_000],
  [10_000, 1_000_000],
]) {
  seed(from, size);
  note("indexing, µs a message", size, (cpuMs(indexAll) * 1000) / (size - from));
  for (const [what, q] of Object.entries(QUERIES)) {
    const search = () => find(index, { id: "me", organizationId: "org" }, { q, limit: 20 });
    cpuMs(search, 5);
    note(`${what}, ms`, size, cpuMs(search, 20));
  }
  db.run(`
    delete from messages where conversation_id = ${conversationId(size / 20)};
    insert into changes (type, conversation_id, created_at) values ('conversation:erased', ${conversationId(size / 20)}, '')`);
  note("erasing a conversation, ms", size, cpuMs(indexAll));
  note("search.db, MB", size, statSync(indexFile(folder.path)).size / 1e6);
}
console.table(figures);
index.close();
store.close();
