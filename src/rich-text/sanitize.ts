import sanitizeHtml from "sanitize-html";
import { LINK_SCHEMES } from "./links";

const LANGUAGE_CLASS = [/^language-[\w+#.-]+$/];

const TAGS = "p br b strong i em u s del code pre h1 h2 h3 h4 h5 h6 ul ol li a span".split(" ");

const ALLOWED: sanitizeHtml.IOptions = {
  allowedTags: TAGS,
  allowedAttributes: { a: ["href", "target", "rel"] },
  allowedClasses: { span: LANGUAGE_CLASS, code: LANGUAGE_CLASS, pre: LANGUAGE_CLASS },
  allowedSchemes: LINK_SCHEMES,
  allowProtocolRelative: false,
};

/** The last step before HTML is stored: whatever came before, only the allowed tags and attributes get through. */
export function sanitize(html: string): string {
  return sanitizeHtml(html, ALLOWED).replaceAll("<br />", "<br>");
}

/** The same for HTML on its way to the importer, which needs `<div>` to see where lines end, and items' markers. */
export function sanitizeForImport(html: string): string {
  return sanitizeHtml(html, {
    ...ALLOWED,
    allowedTags: [...TAGS, "div"],
    allowedAttributes: { ...ALLOWED.allowedAttributes, li: ["data-marker"] },
  });
}
