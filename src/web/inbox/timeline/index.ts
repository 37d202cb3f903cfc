export { MessageBox } from "./message-box";
export { MessageFiles } from "./message-files";
export { MessageItem } from "./message-item";
export type { Timeline } from "./timeline";
export { TimelineView } from "./timeline-view";
export { useTimeline } from "./use-timeline";
