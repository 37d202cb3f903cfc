import { keepOnPage } from "../page/keep-on-page";
import { followPageLanguage } from "../page/page-language";
import { shadowHost } from "../page/shadow-host";
import { areDifferent, detailsIn, fingerprintOf } from "../person/fingerprint";

/** What the chat borrows from `widget.js`, so that nobody downloads it twice. */
export const LENT = {
  areDifferent,
  detailsIn,
  fingerprintOf,
  followPageLanguage,
  keepOnPage,
  shadowHost,
};
export type Lent = typeof LENT;
