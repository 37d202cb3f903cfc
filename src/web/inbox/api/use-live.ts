import { useEffect, useEffectEvent } from "react";
import type { ServerPayloads } from "../../../protocol/server-events";
import { live } from "./live";

export function useServerEvent<Type extends keyof ServerPayloads>(
  type: Type,
  handler: (payload: ServerPayloads[Type]) => void,
): void {
  const handle = useEffectEvent(handler);
  useEffect(
    () =>
      live.events.listen((event) => {
        if (event.type === type && "payload" in event) handle(event.payload as ServerPayloads[Type]);
      }),
    [type],
  );
}

/** Runs whenever events may have been missed: as a socket opens, and every few seconds while polling. */
export function useReconnected(handler: () => void): void {
  const handle = useEffectEvent(handler);
  useEffect(() => live.reconnected.listen(() => handle()), []);
}
