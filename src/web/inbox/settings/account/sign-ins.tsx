import { Monitor, Smartphone } from "lucide-react";
import type { ReactNode } from "react";
import type { CredentialSummary } from "../../../../protocol/staff";
import { Badge, Loaded, Row, RowList, Section, Skeleton, Time } from "../../ui";
import { ConfirmButton } from "../confirm-button";
import { remove, useList } from "../use-list";
import { browserName } from "./browser-name";

export function SignIns(): ReactNode {
  const signIns = useList<CredentialSummary>("/me/sign-ins", "signIns");
  const endOthers = signIns.data?.some(({ current }) => !current) && (
    <ConfirmButton action="End all" subject="other sign-ins" onConfirm={() => remove("/me/sign-ins")}>
      Every browser but this one is signed out at once.
    </ConfirmButton>
  );
  return (
    <Section title="Sign-ins" description="A sign-in ends by itself after 30 days unused." actions={endOthers}>
      <Loaded query={signIns} fallback={<Skeleton rows={1} />}>
        {(list) => (
          <RowList label="Sign-ins">
            {list.map((signIn) => (
              <SignInRow key={signIn.id} {...signIn} />
            ))}
          </RowList>
        )}
      </Loaded>
    </Section>
  );
}

function SignInRow({ id, name, current, createdAt, lastUsedAt }: CredentialSummary): ReactNode {
  const Icon = name.includes("Mobile") ? Smartphone : Monitor;
  const description = (
    <>
      Since <Time at={createdAt} format="date" />
      {!current && (
        <>
          {" "}
          · last used <Time at={lastUsedAt ?? createdAt} />
        </>
      )}
    </>
  );
  return (
    <Row title={browserName(name)} description={description} leading={<Icon className="muted" aria-hidden />}>
      {current ? (
        <Badge tone="success">This browser</Badge>
      ) : (
        <ConfirmButton action="Sign out" subject={browserName(name)} onConfirm={() => remove(`/me/sign-ins/${id}`)}>
          That browser is signed out at once. If it is not yours, change your password and check your personal tokens
          too.
        </ConfirmButton>
      )}
    </Row>
  );
}
