export { type CannedReply, matchKeyOf } from "./canned-replies";
export { Composer, type ComposerProps } from "./composer";
export { type ComposedContent, proseOf, textOf } from "./content";
export type { ComposerHandle } from "./handle";
export { useComposer } from "./use-composer";
