import { Download, Ellipsis, FileUp, SearchX, UserRound, UserRoundPlus, UsersRound } from "lucide-react";
import type { ReactNode } from "react";
import { useState } from "react";
import { Link } from "wouter";
import { download, useMe } from "../api";
import { t } from "../i18n";
import { PaneHeader, usePhone } from "../shell";
import { Button, EmptyState, IconButton, Loaded, Menu, MenuItem, Skeleton, TextInput } from "../ui";
import { ContactLines } from "./contact-picker";
import { ImportDialog } from "./import-dialog";
import { NewContact } from "./new-contact";
import { useContactSearch } from "./use-contact";

export function ContactList({ openId }: { openId: string | undefined }): ReactNode {
  const [typed, setTyped] = useState("");
  const [withAnonymous, setWithAnonymous] = useState(false);
  const [dialog, setDialog] = useState<"new" | "import">();
  const isAdmin = useMe().role === "admin";
  const query = useContactSearch(typed, !withAnonymous);
  const onClose = (): void => setDialog(undefined);
  // Excel expects semicolons wherever numbers are written with a decimal comma.
  const separator = (1.5).toLocaleString().includes(",") ? "semicolon" : "comma";

  return (
    <section className="queue" aria-label={t("Contacts")}>
      <PaneHeader title={t("Contacts")} level={1}>
        <IconButton icon={UserRoundPlus} label={t("New contact")} onClick={() => setDialog("new")} />
        <Menu trigger={(props) => <IconButton icon={Ellipsis} label={t("Import and more")} {...props} />}>
          <MenuItem icon={FileUp} onSelect={() => setDialog("import")}>
            {t("Import from CSV…")}
          </MenuItem>
          {isAdmin && (
            <MenuItem icon={Download} onSelect={() => download(`/contacts/export?separator=${separator}`)}>
              {t("Export as CSV")}
            </MenuItem>
          )}
          <MenuItem icon={UserRound} checked={withAnonymous} keepOpen onSelect={() => setWithAnonymous(!withAnonymous)}>
            {t("Show anonymous visitors")}
          </MenuItem>
        </Menu>
      </PaneHeader>
      <div className="queue-controls">
        <TextInput
          type="search"
          autoFocus={!usePhone() && !openId}
          aria-label={t("Search contacts")}
          placeholder={t("Name, email, phone or user ID")}
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
        />
      </div>
      <Loaded query={query} fallback={<Skeleton rows={6} avatar />}>
        {({ pages }) =>
          pages[0]?.contacts.length === 0 ? (
            <EmptyState
              icon={typed ? SearchX : UsersRound}
              title={typed ? t("Nobody was found") : t("No contacts yet")}
            >
              {typed
                ? t("Try a shorter part of their name or address.")
                : t("People show here once they give a name or an address. You can also import them.")}
            </EmptyState>
          ) : (
            <nav className="contact-list" aria-label={t("People")}>
              {pages
                .flatMap((page) => page.contacts)
                .map((contact) => (
                  <Link
                    key={contact.id}
                    href={`/contacts/${contact.id}`}
                    className="pane-row contact-row"
                    aria-current={contact.id === openId ? "page" : undefined}
                  >
                    <ContactLines contact={contact} />
                  </Link>
                ))}
              {query.hasNextPage && (
                <Button variant="ghost" pending={query.isFetchingNextPage} onClick={() => query.fetchNextPage()}>
                  {t("Show more")}
                </Button>
              )}
            </nav>
          )
        }
      </Loaded>
      {dialog === "new" && <NewContact onClose={onClose} />}
      {dialog === "import" && <ImportDialog onClose={onClose} />}
    </section>
  );
}
