import { ImageUp } from "lucide-react";
import type { ReactNode } from "react";
import { pictureUrl, request, reread } from "../api";
import { t } from "../i18n";
import { Avatar, Button, FileButton, useAction } from "../ui";

const SIDE = 192;

interface PicturePickerProps {
  /** Where the picture is put, and deleted from. */
  path: "/me/photo" | `/applications/${string}/logo`;
  pictureId: string | null;
  name: string;
  hint: string;
  /** A photo is cut to a square. A logo is fitted into one, clear of the round edge. */
  kind: "photo" | "logo";
}

export function PicturePicker({ path, pictureId, name, hint, kind }: PicturePickerProps): ReactNode {
  const { run, pending, error } = useAction(async (file?: File) => {
    await (file ? request("PUT", path, await shrink(file, kind)) : request("DELETE", path));
    await reread("me", "users", "applications");
  });
  return (
    <div className="picture-picker">
      <Avatar name={name} src={pictureUrl(pictureId)} size={56} />
      <div>
        <div className="cluster">
          <FileButton size="sm" accept="image/*" icon={ImageUp} pending={pending} onFiles={([file]) => run(file)}>
            {kind === "photo" ? t("Choose a photo") : t("Choose a logo")}
          </FileButton>
          {pictureId && (
            <Button size="sm" variant="ghost" onClick={() => run()}>
              {t("Remove")}
            </Button>
          )}
        </div>
        <p className={error ? "editable-error" : "muted small"} role={error ? "alert" : undefined}>
          {error ?? hint}
        </p>
      </div>
    </div>
  );
}

/** Drawing it anew also drops what the camera wrote into the file, such as where it was taken. */
async function shrink(file: File, kind: PicturePickerProps["kind"]): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(file);
  await image.decode().catch(() => Promise.reject(new Error(t("This browser cannot read that file as a picture."))));
  URL.revokeObjectURL(image.src);
  const { width, height } = image;
  const scale = SIDE / (kind === "photo" ? Math.min(width, height) : Math.hypot(width, height));
  const canvas = new OffscreenCanvas(SIDE, SIDE);
  const pen = canvas.getContext("2d") as OffscreenCanvasRenderingContext2D;
  Object.assign(pen, { fillStyle: "#fff", imageSmoothingQuality: "high" }).fillRect(0, 0, SIDE, SIDE);
  pen.drawImage(image, (SIDE - width * scale) / 2, (SIDE - height * scale) / 2, width * scale, height * scale);
  return canvas.convertToBlob({ type: "image/webp", quality: 0.9 });
}
