import type { UseQueryResult } from "@tanstack/react-query";
import type { ApplicationSummary } from "../../../../protocol/applications";
import { useList } from "../use-list";

export function useApplicationList(): UseQueryResult<ApplicationSummary[]> {
  return useList("/applications", "applications");
}
