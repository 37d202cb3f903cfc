export { AssistantActions } from "./assistant-actions";
