// Makes an opened download, named by ?copy=ID, the work of the chapter's own page.
windlabWeb.bringIn = (place, { answers, refresh, checkAll }) => {
  const { element, button, store, outputs, keeping, Answers } = windlabWeb;
  const id = new URLSearchParams(location.search).get("copy");
  history.replaceState(null, "", location.pathname);
  const copy = keeping.copies().find((each) => each.id === id && each.name === answers.layout.name && each.cells);
  const said = element("div", { role: "status" });
  const say = (kind, ...content) => said.replaceChildren(outputs.note(kind, ...content));
  place.replaceChildren(said);
  if (!copy) return say("wrong", "That notebook is not kept where this page can reach it. ", element("a", { href: "copy.html" }, "Open it again"), ".");

  const theirs = new Answers(copy, id);
  const link = () => element("a", { href: `copy.html?id=${id}` }, "the notebook that you opened");
  const boxes = answers.cells.filter((cell) => cell.key);
  const lines = (source) => source.split("\n").map((line) => line.replace(/(^| )#.*|\s/g, "")).filter(Boolean);
  const codeOf = (cell) => (cell.key ? theirs.code(cell) : cell.original);

  // Given values may stand in a box that the learner is free to change. The key then vouches for them.
  const present = new Set(theirs.cells.flatMap((cell) => lines(codeOf(cell))));
  const has = (role) => answers.cells.filter((cell) => cell.role === role).every((cell) => lines(cell.original).every((line) => present.has(line)));
  if (copy.holder || !has("given") || !(has("key") || has("free"))) {
    return say("wrong", "Nothing was moved, because the given values are not the same as here. Carry on in ", link(), ".");
  }

  // The code for each box. A cell of the learner's own goes into the next answer's box, which may need it.
  const incoming = new Map();
  const kinds = ({ cells }) => cells.map((cell) => cell.cell_type).join();
  const isSameShape = kinds(copy.notebook) === kinds(answers.layout.notebook);
  const fixed = new Set(answers.cells.filter((cell) => !cell.key).flatMap((cell) => lines(cell.original)));
  const add = (box, ...code) => incoming.set(box, [incoming.get(box), ...code].filter(Boolean).join("\n"));
  const waiting = [];
  for (const cell of theirs.cells.filter(({ role }) => role !== "key" && role !== "score")) {
    let code = codeOf(cell);
    const [named, ...split] = boxes.filter(({ names }) => names.some((name) => cell.names.includes(name)));
    // This edition has split the box. A blank or a written answer is cut out; other code goes to both.
    for (const other of split) {
      const own = new RegExp(String.raw`^${other.names[0]} *= *(\.\.\.|"""(\\[^]|[^\\])*?"""|"[^"\n]*") *(#.*)?$`, "gm");
      const found = (other.names.length === 1 && code.match(own)) || [];
      const rest = code.replace(own, "").trimEnd();
      const isApart = found.length === 1 && !new RegExp(String.raw`\b${other.names[0]}\b`).test(rest);
      add(other, isApart ? found[0] : code);
      if (isApart) code = rest;
    }
    const box = named ?? boxes.find(({ index, original }) => (isSameShape ? index === cell.index : original === code));
    if (box) add(box, ...(box.names.length ? waiting.splice(0) : []), code);
    else if (lines(code).some((line) => !fixed.has(line))) waiting.push(code);
  }
  const isWork = (box, code) => code !== box.original && code.replace(/^\w+ = \.\.\. +# your answer.*/gm, "").trim();
  const moves = [...incoming].filter(([box, code]) => isWork(box, code));
  const clashes = () => moves.filter(([box, code]) => isWork(box, answers.code(box)) && answers.code(box) !== code).map(([box]) => box);

  async function move(replaced) {
    const kept = clashes().filter((box) => !replaced.includes(box));
    for (const [box, code] of moves) if (!kept.includes(box) && answers.code(box) !== code) answers.save(box, code);
    // The copy goes only if all of it is now safe here.
    const texts = (notebook) => notebook.cells.filter((cell) => cell.cell_type !== "code").map((cell) => [cell.source].flat().join("")).join();
    const isWhole = !kept.length && !waiting.length && !store.unsaved.size && texts(theirs.notebook()) === texts(answers.layout.notebook);
    if (isWhole) keeping.removeCopy(copy);
    refresh();
    const words = () => [`This workbook now has ${keeping.inWords(keeping.count(answers))}. `, ...(isWhole ? [] : ["The rest stays in ", link(), ". "])];
    say("plain", ...words(), "Checking them …");
    await checkAll();
    say("right", ...words());
  }

  const asked = clashes();
  if (!asked.length) return move([]);
  const titles = asked.map(({ names }) => names.join(" and ") || "a box to try");
  say("wrong", element("p", {}, `This device already has different work for: ${titles.join(", ")}. Which do you want?`),
    element("div", { class: "wl-actions" },
      button("Keep these, and move the rest", () => move([])),
      button("Replace them with the notebook's", () => move(asked)),
      button("Cancel", () => say("plain", "Nothing was moved. Your answers are still in ", link(), "."))));
};
