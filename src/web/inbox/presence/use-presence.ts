import { useQuery } from "@tanstack/react-query";
import { useEffect } from "react";
import type { StaffStatus } from "../../../protocol/hours";
import { api, live, useMe, useReconnected } from "../api";
import { queryClient } from "../shell";
import { useAttention } from "../shell/attention";

const queryKey = ["presence"];
const REFRESH_MS = 30_000;

export type Status = "online" | "away";

function useStaffStatuses(): StaffStatus[] | undefined {
  return useQuery({
    queryKey,
    queryFn: async () => (await api.get("/presence")).staff,
    refetchInterval: REFRESH_MS,
  }).data;
}

/** Answers with a look-up of any colleague's status, which is undefined until it is known. */
export function useStatusOf(): (userId: string) => Status | undefined {
  const staff = useStaffStatuses();
  return (userId) => {
    const status = staff?.find((each) => each.userId === userId);
    return status && (status.online ? "online" : "away");
  };
}

/** Whoever is looking at the inbox is present, so this follows their switch alone. */
export function useMyStatus(): Status | undefined {
  const { id } = useMe();
  const mine = useStaffStatuses()?.find(({ userId }) => userId === id);
  return mine && (mine.away ? "away" : "online");
}

/** An open socket is what shows presence. Where none gets through, each poll says so instead. */
export function useStayPresent(): void {
  // The server pushes only to those who are not looking.
  const looking = useAttention();
  useEffect(() => live.send({ type: "attention", payload: { looking } }), [looking]);
  useReconnected(() => {
    live.send({ type: "attention", payload: { looking } });
    if (live.state.get().mode !== "polling") void queryClient.invalidateQueries({ queryKey });
    // A lost heartbeat is made up for by the next.
    else api.post("/presence/heartbeat", { looking }).catch(() => {});
  });
}

export async function setAway(away: boolean): Promise<void> {
  await api.put("/presence", { away });
  await Promise.all([queryKey, ["availability"]].map((queryKey) => queryClient.invalidateQueries({ queryKey })));
}
