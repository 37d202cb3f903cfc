// No imports: the inbox bundles this file.

/** What a site pastes into its pages. `porchUrl` has no final slash. */
export function widgetSnippet(porchUrl: string, applicationId: string): string {
  return `<script src="${porchUrl}/widget.js" data-app-id="${applicationId}" async></script>`;
}
