export { ApiError, api, apiUrl, isNotFound, isPassing, read, request, withQuery } from "./client";
export { useApplications, useCannedReplyList, useLabels, useStaff } from "./lists";
export { live } from "./live";
export { setMe, signOut, useMe } from "./me";
export { useReconnected, useServerEvent } from "./use-live";
