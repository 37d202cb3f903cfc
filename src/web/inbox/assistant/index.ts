export { AssistantActions } from "./assistant-actions";
export { useAssistantStatus } from "./use-assistant-status";
