import { Problem } from "../../problem";
import { readStatus } from "../../store/status-files";
import { command } from "../command";
import { checkCertificate } from "../doctor/certificate";
import { data, json, publicUrl } from "../flags/values";

const MARKS = { ok: "ok  ", warn: "WARN", fail: "FAIL" };

export const doctor = command({
  name: "doctor",
  summary: "Check the data, the disk, the backups and the way in, and say what to fix",
  flags: { data, publicUrl, json },
  async run(flags) {
    const [{ checkData }, { checkNetwork }] = await Promise.all([
      import("../doctor/data"),
      import("../doctor/network"),
    ]);
    const findings = [
      ...checkData(flags.data),
      ...checkCertificate(flags.data),
      ...(await checkNetwork(readStatus(flags.data, "serving"), flags.publicUrl)),
    ];
    const lines = findings.flatMap(({ check, level, message, fix }) => [
      `${MARKS[level]}  ${check.padEnd(11)}  ${message}`,
      ...(fix ? [`${"".padEnd(19)}${fix}`] : []),
    ]);
    console.log(flags.json ? JSON.stringify({ findings }) : lines.join("\n"));
    const failed = findings.filter(({ level }) => level === "fail").map(({ check }) => check);
    if (failed.length > 0) throw new Problem(`To be fixed: ${failed.join(", ")}.`);
  },
});
