// As much of Markdown as the docs' tests need.
const FENCED =
  /(?:^ *<!-- *(?<mark>.*?) *-->\n+)?^(?<indent> *)```(?<language>\w*)\n(?<code>[\s\S]*?)^\k<indent>```$/gm;

/** The fenced blocks. `mark` is the comment before one, and `isAdjacent` says that no prose parts it from the last. */
export function blocksOf(markdown) {
  let lastEnd = 0;
  return [...markdown.matchAll(FENCED)].map(({ 0: whole, index, groups: { mark = "", indent, language, code } }) => {
    const isAdjacent = lastEnd > 0 && markdown.slice(lastEnd, index).trim() === "";
    lastEnd = index + whole.length;
    const line = markdown.slice(0, index).split("\n").length;
    return { line, mark, language, isAdjacent, code: code.replace(new RegExp(`^${indent}`, "gm"), "") };
  });
}

const withoutBlocks = (markdown) => markdown.replace(FENCED, "");

/** The targets of links and images that stay within the project. */
export function relativeLinksOf(markdown) {
  const prose = withoutBlocks(markdown).replace(/`[^`\n]*`/g, "");
  const links = prose.matchAll(/\]\(([^\s)]+)|^\[[^\]]+\]: +(\S+)|\b(?:src|href)="([^"]+)"/gm);
  return [...links].map((match) => match.slice(1).join("")).filter((target) => !/^[a-z]+:/.test(target));
}

/** The headings' anchors, as GitHub makes them. */
export function anchorsOf(markdown) {
  return [...withoutBlocks(markdown).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}
