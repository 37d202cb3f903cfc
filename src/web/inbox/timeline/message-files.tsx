import { Download, FileText } from "lucide-react";
import { type ReactNode, useState } from "react";
import { fileNameOf, isPreviewable } from "../../../protocol/files";
import type { Message, MessageFile } from "../../../protocol/messages";
import { apiUrl } from "../api";
import { t } from "../i18n";
import { useOutbox } from "../outbox/context";
import { useObservable } from "../state";
import { Dialog, formatBytes } from "../ui";
import "./message-files.css";

export function MessageFiles({ message }: { message: Pick<Message, "conversationId" | "documents"> }): ReactNode {
  if (message.documents.length === 0) return null;
  return (
    <div className="attachments">
      {message.documents.map((file) =>
        file.uploadStatus === "uploaded" ? (
          <Uploaded
            key={file.id}
            file={file}
            url={apiUrl(`/conversations/${message.conversationId}/documents/${file.id}`)}
          />
        ) : (
          <Uploading key={file.id} file={file} />
        ),
      )}
    </div>
  );
}

function Uploading({ file }: { file: MessageFile }): ReactNode {
  const fraction = useObservable(useOutbox().progress).get(file.id);
  const name = fileNameOf(file);
  const detail =
    fraction === undefined ? (
      t("Not uploaded yet")
    ) : (
      <progress value={fraction} aria-label={t("Uploading {name}", { name })} />
    );
  return <FileCard name={name} detail={detail} />;
}

function Uploaded({ file, url }: { file: MessageFile; url: string }): ReactNode {
  const [isBroken, setBroken] = useState(false);
  const [isOpen, setOpen] = useState(false);
  const name = fileNameOf(file);
  const card = (
    <a className="attachment-link" href={url} download={name}>
      <FileCard name={name} detail={formatBytes(file.size ?? 0)}>
        <Download aria-hidden />
      </FileCard>
    </a>
  );
  if (!isPreviewable(file) || isBroken) return card;
  return (
    <>
      <button type="button" className="attachment-image" title={name} onClick={() => setOpen(true)}>
        <img src={url} alt={name} loading="lazy" onError={() => setBroken(true)} />
      </button>
      {isOpen && (
        <Dialog title={name} size="lg" onClose={() => setOpen(false)}>
          <div className="attachment-view">
            <img src={url} alt={name} />
            {card}
          </div>
        </Dialog>
      )}
    </>
  );
}

interface FileCardProps {
  name: string;
  detail: ReactNode;
  /** The address of a thumbnail. */
  image?: string;
  children?: ReactNode;
}

export function FileCard({ name, detail, image, children }: FileCardProps): ReactNode {
  return (
    <div className="file-card">
      <span className="file-card-icon">{image ? <img src={image} alt="" /> : <FileText aria-hidden />}</span>
      <div className="file-card-text">
        <bdi className="truncate" title={name}>
          {name}
        </bdi>
        <span className="muted small">{detail}</span>
      </div>
      {children}
    </div>
  );
}
