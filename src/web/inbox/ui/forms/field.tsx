import { type ComponentProps, createContext, type ReactNode, use, useId } from "react";
import "./field.css";

interface ControlProps {
  id?: string;
  "aria-describedby"?: string;
  "aria-invalid"?: boolean;
}

const FieldContext = createContext<ControlProps>({});

interface FieldProps {
  label: ReactNode;
  hint?: ReactNode;
  error?: string;
  children: ReactNode;
}

/** Labels and describes the one TextInput, TextArea or Select inside it. */
export function Field({ label, hint, error, children }: FieldProps): ReactNode {
  const id = useId();
  const help = error || hint;
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <FieldContext value={{ id, "aria-describedby": help ? `${id}-help` : undefined, "aria-invalid": Boolean(error) }}>
        {children}
      </FieldContext>
      {help && (
        <p id={`${id}-help`} className="field-help" role={error ? "alert" : undefined}>
          {help}
        </p>
      )}
    </div>
  );
}

export function TextInput({ className = "", autoFocus, ...rest }: ComponentProps<"input">): ReactNode {
  // React writes no autofocus attribute, so a Dialog finds the field by this one.
  const focus = autoFocus && { autoFocus, "data-autofocus": true };
  return <input dir="auto" className={`input ${className}`} {...use(FieldContext)} {...focus} {...rest} />;
}

export function TextArea({ className = "", ...rest }: ComponentProps<"textarea">): ReactNode {
  return <textarea dir="auto" rows={4} className={`input ${className}`} {...use(FieldContext)} {...rest} />;
}

export function Select({ className = "", ...rest }: ComponentProps<"select">): ReactNode {
  return <select className={`input ${className}`} {...use(FieldContext)} {...rest} />;
}
