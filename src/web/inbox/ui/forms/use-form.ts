import { type ChangeEvent, useState } from "react";
import { useAction } from "./use-action";

type KeysOf<Values, Type> = { [Key in keyof Values]-?: Values[Key] extends Type ? Key : never }[keyof Values] & string;
type TextChange = ChangeEvent<HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement>;

export interface FormState<Values> {
  values: Values;
  /** Whether leaving now would lose changes. */
  unsaved: boolean;
  pending: boolean;
  error: string | undefined;
  set: <Key extends keyof Values>(name: Key, value: Values[Key]) => void;
  /** Props for a TextInput, TextArea or Select. */
  field: (name: KeysOf<Values, string>) => { name: string; value: string; onChange: (event: TextChange) => void };
  /** Props for a Switch or Checkbox. */
  toggle: (name: KeysOf<Values, boolean>) => {
    name: string;
    checked: boolean;
    onChange: (event: ChangeEvent<HTMLInputElement>) => void;
  };
  submit: () => Promise<boolean>;
  reset: () => void;
}

interface FormOptions<Values> {
  /** Which changes deserve a warning before they are lost. All do by default. */
  worthKeeping?: (values: Values) => boolean;
}

/** Keeps edits on top of `initial`, so fields that the user has not touched follow fresh data from the server. */
export function useForm<Values extends object>(
  initial: Values,
  save: (values: Values) => unknown,
  { worthKeeping }: FormOptions<Values> = {},
): FormState<Values> {
  const [edits, setEdits] = useState<Partial<Values>>({});
  const values = { ...initial, ...edits };
  // The server may tidy what it is given, so saved values can still differ from `initial`.
  const [saved, setSaved] = useState<Partial<Values>>();
  const { run, pending, error } = useAction(async () => {
    await save(values);
    setSaved(edits);
  });
  const changed = edits !== saved && JSON.stringify(values) !== JSON.stringify(initial);
  const set = (name: keyof Values, value: unknown): void => setEdits((earlier) => ({ ...earlier, [name]: value }));

  return {
    values,
    unsaved: changed && !pending && (worthKeeping?.(values) ?? true),
    pending,
    error,
    set,
    field: (name) => ({ name, value: String(values[name]), onChange: (event) => set(name, event.target.value) }),
    toggle: (name) => ({ name, checked: Boolean(values[name]), onChange: (event) => set(name, event.target.checked) }),
    submit: run,
    reset: () => setEdits({}),
  };
}
