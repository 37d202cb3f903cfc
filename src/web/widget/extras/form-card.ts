import type { PreChatForm } from "../../../protocol/widget";
import type { Piece, Ready, ViewContext } from "../view/context";
import { el, onceAtATime } from "../view/dom";

/** The application's questions, which take the composer's place until they are answered. */
export function formCard({ store, actions, language: { say } }: ViewContext, composer: HTMLTextAreaElement): Piece {
  const node = el("form", "card asks");
  let isDone = false;

  function build({ name, email, fields }: PreChatForm, { claimed, email: knownEmail }: Ready): void {
    const ask = (
      label: string,
      control: HTMLInputElement | HTMLSelectElement,
    ): HTMLInputElement | HTMLSelectElement => {
      node.append(el("label", "field", {}, el("bdi", "", {}, label), control));
      return control;
    };
    const text = (props: Partial<HTMLInputElement>): HTMLInputElement =>
      el("input", "", { required: true, dir: "auto", maxLength: 100, ...props });
    const nameField = name && !claimed?.name && ask(say("name"), text({ autocomplete: "name" }));
    const emailField =
      email &&
      !claimed?.email &&
      !knownEmail &&
      ask(say("email"), text({ autocomplete: "email", inputMode: "email", maxLength: 254 }));
    const own = fields.map(({ label, required, choices }) => {
      const options = ["", ...choices].map((choice) => el("option", "", {}, choice));
      return {
        label,
        control: ask(
          label,
          choices.length > 0 ? el("select", "", { required }, ...options) : text({ required, maxLength: 300 }),
        ),
      };
    });
    isDone = node.childElementCount === 0;
    node.append(el("button", "primary", {}, say("startChat")));
    node.onsubmit = onceAtATime(async () => {
      const answers = own.filter(({ control }) => control.value).map(({ label, control }) => [label, control.value]);
      isDone = await actions.answerForm({
        ...(nameField && { name: nameField.value }),
        ...(emailField && { email: emailField.value }),
        ...(answers.length > 0 && { metadata: Object.fromEntries(answers) }),
      });
      store.set({});
      if (isDone) queueMicrotask(() => composer.focus());
    });
  }

  return {
    node,
    update(state) {
      const { settings, conversation, hasEarlier, outbox } = state;
      const asked = !conversation && !hasEarlier && outbox.length === 0 && settings.appearance.form;
      const isNew = asked && node.childElementCount === 0;
      if (isNew) build(asked, state);
      node.hidden = !asked || isDone;
      if (isNew && composer.matches(":focus")) node.querySelector<HTMLElement>("input, select")?.focus();
    },
  };
}
