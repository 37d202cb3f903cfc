interface Example {
  apiUrl: string;
  applicationId: string;
  apiKey: string;
  visitorId: string;
}

/** One paste for any POSIX shell: starts a conversation, then sends its first message. */
export function curlExample({ apiUrl, applicationId, apiKey, visitorId }: Example): string {
  return `post() {
  curl -sS '${apiUrl.replaceAll("'", "%27")}'"$1" -d "$2" \\
    -H 'Authorization: Bearer ${apiKey}' \\
    -H 'X-App-Id: ${applicationId}' \\
    -H 'X-Visitor-Id: ${visitorId}' \\
    -H 'Content-Type: application/json'
}
id=$(post /conversations '{}' | cut -d'"' -f6)
post "/conversations/$id/messages" '{"content":"Hello from curl"}'`;
}

/** A UUID v4. `crypto.randomUUID` is missing on a page served over plain HTTP. */
export function exampleVisitorId(): string {
  const digit = (): string => ((crypto.getRandomValues(new Uint8Array(1))[0] ?? 0) % 16).toString(16);
  return "xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx".replaceAll("x", digit);
}
