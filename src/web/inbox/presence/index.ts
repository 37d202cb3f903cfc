export { StatusItems } from "./status-items";
export { useMyStatus, useStatusOf, useStayPresent } from "./use-presence";
