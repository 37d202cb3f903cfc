import { readEmbeddedNotices } from "../../pages/embedded-bundle";
import { command } from "../command";

export const licenses = command({
  name: "licenses",
  summary: "Print the licences of the libraries that Porch is built with",
  flags: {},
  async run() {
    const notices = Bun.isStandaloneExecutable
      ? await readEmbeddedNotices()
      : (await import("../../build/notices")).collectNotices();
    await Bun.write(Bun.stdout, notices);
  },
});
