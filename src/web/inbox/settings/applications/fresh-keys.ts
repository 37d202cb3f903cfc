import type { KeyMode } from "../../../../protocol/applications";
import { api } from "../../api";
import { observable } from "../../state";
import { refresh } from "../use-list";

/** By application, the last key made in this tab. The server cannot show a key again, and the example request needs one. */
export const freshKeys = observable<Record<string, string | undefined>>({});

export function rememberKey(applicationId: string, secret: string | undefined): void {
  freshKeys.set({ ...freshKeys.get(), [applicationId]: secret });
}

export async function makeKey(applicationId: string, mode: KeyMode): Promise<string> {
  const { secret } = await api.post(`/applications/${applicationId}/keys`, { mode });
  rememberKey(applicationId, secret);
  await refresh("/applications");
  return secret;
}
