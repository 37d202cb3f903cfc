import { type ComponentProps, type ReactNode, useId } from "react";
import "./toggle.css";

type ToggleProps = Omit<ComponentProps<"input">, "type" | "children"> & { label: ReactNode; hint?: ReactNode };

export function Checkbox({ label, hint, ...rest }: ToggleProps): ReactNode {
  const id = useId();
  return (
    <div className="toggle">
      <input id={id} type="checkbox" aria-describedby={hint ? `${id}-hint` : undefined} {...rest} />
      <label htmlFor={id}>{label}</label>
      {hint && <p id={`${id}-hint`}>{hint}</p>}
    </div>
  );
}

export function Switch(props: ToggleProps): ReactNode {
  return <Checkbox role="switch" {...props} />;
}
