import "../../../../src/web/inbox/styles/base.css";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { Composer, type ComposerHandle, type ComposerProps } from "../../../../src/web/inbox/composer";

/** What a test can reach in the page, as `host`. */
const host = {
  sent: [] as unknown[],
  files: [] as string[],
  typing: 0,
  composer: null as ComposerHandle | null,
  refusal: "",
  show(props: Partial<ComposerProps> & { form?: boolean }) {
    Object.assign(host, { sent: [], files: [], typing: 0, refusal: "" });
    flushSync(() =>
      root.render(
        <main key={++shown} style={{ padding: "300px 16px 0", maxWidth: 760 }}>
          <Composer
            ref={(composer) => {
              host.composer = composer;
            }}
            label="Message"
            placeholder="Write a reply"
            autoFocus
            onTyping={() => host.typing++}
            onFiles={(files) => host.files.push(...files.map(({ name }) => name))}
            onSend={props.form ? undefined : send}
            {...props}
          />
        </main>,
      ),
    );
  },
};

async function send(content: unknown) {
  if (host.refusal) throw new Error(host.refusal);
  host.sent.push(content);
}

let shown = 0;
const root = createRoot(document.getElementById("root") as HTMLElement);
Object.assign(window, { host });
