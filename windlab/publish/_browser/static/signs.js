// What a phone's keyboard, or a paste from a book, puts into code, as the Python that was meant.
windlabWeb.plainPython = (() => {
  const SIGNS = { "×·⋅∗": "*", "÷": "/", "−–—‐‑": "-", "≥": ">=", "≤": "<=", "≠": "!=", "٫": ".", "،": ",", "…": "..." };
  const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹";
  const PARTS = new RegExp([
    /#.*|"""(?:\\[^]|[^\\])*?"""|'''(?:\\[^]|[^\\])*?'''|"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'/, // these stay as they are
    /(?<=\d)·(?=\d)/, // and so does this, which is a decimal point to some
    /(?<block>[“”]{3}[^]*?[“”"]{3})|(?<quoted>[“”„«"][^“”»"\n]*[“”»"]|[‘’'][^‘’'\n]*[‘’'])/,
    /(?<power>⁻?[⁰¹²³⁴-⁹]+)|(?<other>[^\x00-\x7f])/,
  ].map(({ source }) => source).join("|"), "gu");

  function plain(character) {
    if (/\p{Nd}/u.test(character)) { // each script's digits stand in order, from its zero
      let value = 0;
      while (/\p{Nd}/u.test(String.fromCodePoint(character.codePointAt(0) - value - 1))) value += 1;
      return String(value % 10);
    }
    if (/\p{Cf}/u.test(character)) return ""; // unseen marks, as of right-to-left writing
    if (/\s/.test(character)) return " ";
    if (/[！-～]/.test(character)) return character.normalize("NFKC");
    return Object.entries(SIGNS).find(([signs]) => signs.includes(character))?.[1] ?? character;
  }

  return (source) => {
    const code = source.replace(PARTS, (part, block, quoted, power, other) => {
      if (block) return `"""${part.slice(3, -3)}"""`;
      if (quoted) return `"${part.slice(1, -1).replaceAll('"', '\\"')}"`;
      if (power) return `**${part.replace(/./g, (raised) => (raised === "⁻" ? "-" : RAISED.indexOf(raised)))}`;
      return other ? plain(part) : part;
    });
    const margin = code.match(/^([ \t]*)[^\s#]/m)?.[1]; // a stray space before the first line
    if (!margin) return code;
    const lines = code.split("\n");
    const isBlock = lines.every((line) => line.startsWith(margin) || /^\s*(#|$)/.test(line));
    return code.replace(isBlock ? new RegExp(`^${margin}`, "gm") : /^[ \t]+(?=[^\s#])/m, "");
  };
})();
