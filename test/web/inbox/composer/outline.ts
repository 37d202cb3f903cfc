/** A short form of sent content: plain text as it is, a Lexical state like `paragraph(Hi {1:bold}) bullet(…)`. */
export function outline({ content, contentFormat }) {
  if (contentFormat === "plain") return content;
  const draw = (node) => {
    if (node.type === "linebreak") return "\n";
    if (node.text !== undefined) return node.format ? `{${node.format}:${node.text}}` : node.text;
    const name = node.listType ?? node.tag ?? node.url ?? node.type;
    return `${name}(${node.children.map(draw).join("")})`;
  };
  return JSON.parse(content).root.children.map(draw).join(" ");
}
