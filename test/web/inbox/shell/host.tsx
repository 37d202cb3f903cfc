import "../../../../src/web/inbox/styles/base.css";
import { useState } from "react";
import { createRoot } from "react-dom/client";
import { AccountMenu, Frame, followTheme, Providers, useShortcut } from "../../../../src/web/inbox/shell";
import { Badge, Button, Confirm, Notice, Page, TextInput } from "../../../../src/web/inbox/ui";

function View() {
  const [presses, setPresses] = useState(0);
  const [confirming, setConfirming] = useState(false);
  useShortcut("alt+e", "Count a press", () => setPresses(presses + 1));
  const refuse = () => Promise.reject(new Error("The last admin stays."));
  return (
    <Page title={`Pressed ${presses}`}>
      <TextInput aria-label="Name" />
      <Button variant="danger" onClick={() => setConfirming(true)}>
        Remove Ada
      </Button>
      {(["neutral", "accent", "success", "danger", "info", "note"] as const).map((tone) => (
        <Notice key={tone} tone={tone}>
          Text, <span className="muted">muted text</span> and <Badge tone={tone}>{tone}</Badge>
        </Notice>
      ))}
      {confirming && (
        <Confirm title="Remove Ada?" confirmLabel="Remove" onConfirm={refuse} onClose={() => setConfirming(false)} />
      )}
    </Page>
  );
}

followTheme();
createRoot(document.getElementById("root") as HTMLElement).render(
  <Providers>
    <Frame
      counts={{ "/inbox": 3 }}
      account={<AccountMenu user={{ id: "1", name: "Ada", email: "ada@shop.example" }} onSignOut={() => {}} />}
    >
      <View />
    </Frame>
  </Providers>,
);
