import { t } from "../../i18n";
/** Whether a `Form` in `scope` holds changes that leaving would lose. */
export function hasUnsavedChanges(scope: ParentNode = document): boolean {
  return scope.querySelector("form[data-unsaved]") !== null;
}

/** Asks first if changes would be lost. The browser's own prompt is used because Back cannot wait for any other. */
export function mayLeave(scope: ParentNode = document): boolean {
  return !hasUnsavedChanges(scope) || confirm(t("Your changes are not saved. Discard them?"));
}
