import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { createContext, use } from "react";
import type { User } from "../../../protocol/staff";
import { queryClient } from "../shell";
import { ApiError, api } from "./client";

export type Me = User & { mustEnroll?: true };

export const MeContext = createContext<User | null>(null);

/** Its data is null when nobody is signed in. */
export function useSignIn(): UseQueryResult<Me | null> {
  return useQuery({ queryKey: ["me"], queryFn: readMe, networkMode: "always" });
}

export async function readMe(): Promise<Me | null> {
  try {
    const { user, mustEnroll } = await api.get("/me");
    return { ...user, mustEnroll };
  } catch (error) {
    if (error instanceof ApiError && error.status === 401) return null;
    throw error;
  }
}

export function useMe(): User {
  const me = use(MeContext);
  if (!me) throw new Error("This view needs somebody to be signed in.");
  return me;
}

/** After signing in or out, or changing my own details. What was read as somebody else is forgotten. */
export function setMe(user: User | null): void {
  if (queryClient.getQueryData<User | null>(["me"])?.id !== user?.id) {
    queryClient.removeQueries({ predicate: ({ queryKey }) => queryKey.join() !== "me" });
  }
  void queryClient.cancelQueries({ queryKey: ["me"], exact: true }, { revert: false });
  queryClient.setQueryData(["me"], user);
}

export async function signOut(): Promise<void> {
  await api.post("/auth/sign-out");
  setMe(null);
}
