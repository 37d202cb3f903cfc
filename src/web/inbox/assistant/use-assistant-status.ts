import { useQuery } from "@tanstack/react-query";
import type { AssistantStatus } from "../../../protocol/assistant";
import { api } from "../api";

/** Undefined until the server has said. */
export function useAssistantStatus(): AssistantStatus | undefined {
  return useQuery({ queryKey: ["/ai/status"], queryFn: () => api.get("/ai/status") }).data;
}
