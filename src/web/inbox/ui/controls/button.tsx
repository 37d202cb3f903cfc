import type { LucideIcon } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { Link } from "wouter";
import { Spinner } from "../status/loading";
import "./button.css";

interface Look {
  variant?: "primary" | "secondary" | "ghost" | "danger";
  size?: "sm" | "md";
  icon?: LucideIcon;
}

export type ButtonProps = ComponentProps<"button"> & Look & { pending?: boolean };

export function Button(props: ButtonProps): ReactNode {
  const { variant = "secondary", size = "md", icon: Icon, pending, className = "", onClick, children, ...rest } = props;
  return (
    <button
      type="button"
      className={`button ${className}`}
      data-variant={variant}
      data-size={size}
      // Not `disabled`, which would drop the keyboard focus.
      aria-disabled={pending || undefined}
      onClick={pending ? (event) => event.preventDefault() : onClick}
      {...rest}
    >
      {pending ? <Spinner decorative /> : Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}

export type IconButtonProps = Omit<ButtonProps, "children"> & { icon: LucideIcon; label: string };

export function IconButton({ label, className = "", ...rest }: IconButtonProps): ReactNode {
  return <Button variant="ghost" aria-label={label} title={label} className={`icon-button ${className}`} {...rest} />;
}

type LinkButtonProps = Look & { href: string; external?: boolean; download?: boolean; children: ReactNode };

/** A link that looks like a button. `href` is a view of the inbox, unless it is `external` or a `download`. */
export function LinkButton(props: LinkButtonProps): ReactNode {
  const { variant = "secondary", size = "md", icon: Icon, href, external, download, children } = props;
  const link = (
    <a
      href={href}
      className="button"
      data-variant={variant}
      data-size={size}
      download={download}
      {...(external && { target: "_blank", rel: "noopener noreferrer" })}
    >
      {Icon && <Icon aria-hidden />}
      {children}
    </a>
  );
  return external || download ? (
    link
  ) : (
    <Link href={href} asChild>
      {link}
    </Link>
  );
}
