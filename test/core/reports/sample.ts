/** The weekend on which Berlin's clocks went from UTC+1 to UTC+2, at 01:00 UTC on 29 March. */
export const WEEKEND = { from: "2026-03-28", to: "2026-03-30", timeZone: "Europe/Berlin" };

/** Replies and resolutions are in seconds from the start. */
// biome-ignore format: a table
const CONVERSATIONS = [
  // subject  start in UTC      site    first reply   resolution     rating            start in Berlin
  ["Before",  "03-27T22:59:59", "Shop", ["Ada", 5],   ["Ada", 50],   [1, "Too early"]], // Fri 23:59:59
  ["A",       "03-27T23:00:00", "Shop", ["Ada", 10],  ["Ada", 100],  [5, "Quick"]],     // Sat 00:00
  ["B",       "03-28T08:15:00", "Shop", ["Ada", 20],  ["Ada", 400],  [4]],              // Sat 09:15
  ["C",       "03-28T08:45:00", "Blog", ["Bo", 60]],                                    // Sat 09:45
  ["D",       "03-29T00:30:00", "Shop", ["Ada", 300], ["Bo", 3600],  [2, "Slow"]],      // Sun 01:30
  ["E",       "03-29T01:30:00", "Blog"],                                                // Sun 03:30
  ["F",       "03-29T22:10:00", "Shop", ["Bo", 110],  ["Bo", 900]],                     // Mon 00:10
  ["After",   "03-30T22:00:00", "Shop"],                                                // Tue 00:00
];

/** Plays the conversations through the API, on a clock that moves only when told to. */
export async function playSample(porch) {
  const sites = { Shop: porch.app, Blog: await porch.createApp({ name: "Blog" }) };
  const staff = { Ada: await porch.staff({ name: "Ada" }), Bo: await porch.staff({ name: "Bo" }) };
  const ids = {};

  for (const [subject, start, site, reply, resolution, rating] of CONVERSATIONS) {
    const after = (seconds) => {
      porch.clock.now = () => Date.parse(`2026-${start}Z`) + seconds * 1000;
    };
    const visitor = porch.visitor(sites[site]);
    after(0);
    const { id } = await visitor.start({ subject });
    ids[subject] = id;
    await visitor.send("Hello");
    await staff.Bo.in(id).send({ content: "A note is not a response", private: true });
    if (!reply) continue;

    after(reply[1]);
    await staff[reply[0]].in(id).send("Hi!");
    if (!resolution) continue;

    after(resolution[1]);
    const resolver = staff[resolution[0]].in(id);
    await resolver.act("transfer", { userId: resolver.id });
    await resolver.send("Nor is a later reply the first");
    await resolver.act("resolve");
    if (rating) await visitor.ok("POST", `${visitor.path}/rating`, { score: rating[0], comment: rating[1] });
  }
  delete porch.clock.now;
  return { ...sites, ...staff, ids };
}
