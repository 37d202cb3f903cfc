export { ApiError, api, apiUrl, isNotFound, isPassing, read, request, withQuery } from "./client";
export * from "./files";
export {
  reread,
  useApplications,
  useCannedReplyList,
  useFeatures,
  useLabels,
  useMailboxes,
  useMentions,
  useSavedViews,
  useStaff,
  useTeams,
} from "./lists";
export { live } from "./live";
export { setMe, signOut, useMe } from "./me";
export { useReconnected, useServerEvent } from "./use-live";
