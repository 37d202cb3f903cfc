import { type ChangeEvent, useState } from "react";
import { useAction } from "./use-action";

type KeysOf<Values, Type> = { [Key in keyof Values]-?: Values[Key] extends Type ? Key : never }[keyof Values] & string;
type TextChange = ChangeEvent<HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement>;

export interface FormState<Values> {
  values: Values;
  dirty: boolean;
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

/** Keeps edits on top of `initial`, so fields that the user has not touched follow fresh data from the server. */
export function useForm<Values extends object>(initial: Values, save: (values: Values) => unknown): FormState<Values> {
  const [edits, setEdits] = useState<Partial<Values>>({});
  const values = { ...initial, ...edits };
  const { run, pending, error } = useAction(() => save(values));
  const set = (name: keyof Values, value: unknown): void => setEdits((earlier) => ({ ...earlier, [name]: value }));

  return {
    values,
    dirty: JSON.stringify(values) !== JSON.stringify(initial),
    pending,
    error,
    set,
    field: (name) => ({ name, value: String(values[name]), onChange: (event) => set(name, event.target.value) }),
    toggle: (name) => ({ name, checked: Boolean(values[name]), onChange: (event) => set(name, event.target.checked) }),
    submit: run,
    reset: () => setEdits({}),
  };
}
