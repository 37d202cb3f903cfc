import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { SignInOptions } from "../../../protocol/staff";
import { api } from "../api";

export function useSignInOptions(): UseQueryResult<SignInOptions> {
  return useQuery({ queryKey: ["sign-in-options"], queryFn: () => api.get("/auth/options") });
}
