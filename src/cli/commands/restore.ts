import { command } from "../command";
import { s3Flags } from "../flags/backup";
import { data, json, switchFlag } from "../flags/values";

export const restore = command({
  name: "restore",
  argument: "FILE",
  summary: "Verify a backup, then put it in the data folder",
  flags: { force: switchFlag("Replace the data that is there"), data, json, ...s3Flags },
  async run(flags, file) {
    const { restoreBackup } = await import("../../store/backup/restore");
    const restored = await restoreBackup(flags.data, file, flags);
    const lines = [
      `Verified and restored into ${flags.data}. Messages: ${restored.messages}. Documents: ${restored.documents}.`,
      ...(restored.replaced ? [`What was there is now in ${restored.replaced}. Delete that once you are sure.`] : []),
    ];
    console.log(flags.json ? JSON.stringify(restored) : lines.join("\n"));
  },
});
