// A workbook's answers as the browser keeps them, and as a notebook holds them.
windlabWeb.Answers = class {
  // `layout` is from _inside/_layout.py. `id` is the workbook's name, or an opened copy's own id.
  constructor(layout, id) {
    this.layout = layout;
    this.prefix = `work:${id}:`;
    this.cells = layout.cells.map((cell) => {
      const original = [layout.notebook.cells[cell.index].source].flat().join("");
      return { names: [], ...cell, original };
    });
  }

  // What is saved for a box: {source, verdicts}. If a later edition has split or joined boxes, a
  // box takes the work that was saved under any of its answers' names.
  saved(cell) {
    const { store } = windlabWeb;
    const own = cell.key && store.get(this.prefix + cell.key);
    if (typeof own?.source === "string") return own;
    const earlier = cell.names.length ? this.#strays().filter((stray) => stray.holds(cell.names)) : [];
    return { source: earlier.length ? earlier.map(({ source }) => source).join("\n") : cell.original };
  }

  save(cell, source, verdicts) {
    windlabWeb.store.set(this.prefix + cell.key, { source, verdicts });
  }

  #strays() {
    const { store } = windlabWeb;
    return store.keys(this.prefix).map((key) => key.slice(this.prefix.length))
      .filter((key) => !this.cells.some((cell) => cell.key === key))
      .map((key) => ({
        source: store.get(this.prefix + key)?.source,
        holds: (names) => key.split(",").some((name) => names.includes(name)),
      }))
      .filter(({ source }) => typeof source === "string");
  }

  // Work for which this edition has no box.
  leftOver() {
    const names = this.cells.flatMap((cell) => cell.names);
    return this.#strays().filter((stray) => !stray.holds(names)).map(({ source }) => source);
  }

  // The box's work as Python. Numbers that stand alone, one for each answer, get the answers' names.
  code(cell) {
    const source = cell.key ? windlabWeb.plainPython(this.saved(cell).source) : cell.original;
    const lines = source.split("\n").map((line) => line.replace(/#.*/, "").trim()).filter(Boolean);
    const bare = (line) => /^([-+(\[.\d]|np\.|["'])/.test(line) && !/(^|[^=<>!])=(?!=)/.test(line.replace(/\(.*\)/, ""));
    if (!cell.names.length || lines.length !== cell.names.length || !lines.every(bare)) return source;
    return lines.map((line, i) => `${cell.names[i]} = ${line}`).join("\n");
  }

  notebook() {
    const notebook = structuredClone(this.layout.notebook);
    for (const cell of this.cells) if (cell.key) notebook.cells[cell.index].source = this.code(cell);
    for (const [i, source] of this.leftOver().entries()) {
      const id = notebook.nbformat_minor >= 5 ? { id: `earlier-work-${i}` } : {};
      const text = `Your work from an earlier edition:\n\n${source.replace(/^/gm, "    ")}`;
      notebook.cells.push({ cell_type: "markdown", ...id, metadata: {}, source: text });
    }
    return notebook;
  }

  // The box's code with a skeleton from the question put in. Only blanks that it replaces are removed.
  static withSkeleton(source, skeleton) {
    const margin = skeleton.match(/^ */)[0];
    const code = skeleton.trimEnd().replace(new RegExp(`^${margin}`, "gm"), "");
    if (/^def /m.test(source) && !/^def /m.test(code)) {
      const body = code.replace(/^(?=.)/gm, "    ");
      const blank = /^ +return \.\.\. +# your working.*$/m;
      if (!blank.test(source)) return `${source}\n${body}`;
      return source.replace(blank, (line) => (/^return\b/m.test(code) ? body : `${body}\n${line}`));
    }
    const set = [...code.matchAll(/^([\w, ]+?) =/gm)].flatMap((match) => match[1].split(/, */));
    const rest = source.split("\n").filter((line) => !set.includes(line.match(/^(\w+) = \.\.\. +# your answer/)?.[1]));
    return [code, ...rest].join("\n");
  }

  // A written answer is typed as plain sentences, and kept as the Python that sets its name to them.
  // This gives the sentences, or null if the box holds anything else.
  static sentences(cell, source) {
    if (cell.written && source.trim() === `${cell.names[0]} = ...  # your answer`) return "";
    const match = cell.names.length === 1 && source.trim().match(
      /^(\w+) = (?:\.\.\. +# your answer, as text.*|"""\n?((?:[^"\\]|\\["\\]|"(?!""))*?)\n?""")$/);
    return match && match[1] === cell.names[0] ? (match[2] ?? "").replace(/\\(["\\])/g, "$1") : null;
  }

  static written(cell, sentences) {
    return `${cell.names[0]} = """\n${sentences.replace(/\\|"(?="")/g, "\\$&")}\n"""`;
  }
};
