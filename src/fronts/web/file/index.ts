export { FileBar } from "./file-bar.tsx";
export { TextEditor } from "./text-editor.tsx";
export { useFile, type EditedFile } from "./use-file.ts";
export { useLeaveWarning } from "./use-leave-warning.ts";
