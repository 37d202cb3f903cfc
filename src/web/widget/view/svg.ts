export const CHAT_PATH = "M12 3a9 9 0 1 1 0 18H3v-9a9 9 0 0 1 9-9z";

export function svgOf(path: string, name: string): SVGElement {
  const namespace = "http://www.w3.org/2000/svg";
  const svg = document.createElementNS(namespace, "svg");
  svg.setAttribute("viewBox", "0 0 24 24");
  svg.ariaHidden = "true";
  svg.classList.add(`i-${name}`);
  svg.appendChild(document.createElementNS(namespace, "path")).setAttribute("d", path);
  return svg;
}
