// A workbook as a page: given values, a box for each answer, and the checker's replies.
windlabWeb.showWorkbook = (layout, { id = layout.name, fileName = `${layout.name}.ipynb`, holder } = {}) => {
  const { element, button, store, python, editor, outputs, Answers } = windlabWeb;
  const answers = new Answers(layout, id);
  const { cells } = answers;
  const isCopy = id !== layout.name;
  const boxes = new Map();
  const stuck = new Map(); // the code that was running at a Stop: later boxes leave it out
  const placeOf = (cell) => document.querySelector(`[data-wl-cell="${cell.index}"]`);
  const DONE = ["right", "written", "noted"];

  function countProgress() {
    const verdicts = cells.flatMap((cell) => Object.values(answers.saved(cell).verdicts ?? {}));
    const done = verdicts.filter(({ status }) => DONE.includes(status)).length;
    windlabWeb.setProgress(`workbook/${layout.name}`, isCopy ? id : "", done, cells.flatMap((cell) => cell.names).length);
  }

  function describe(problem, cell) {
    const other = boxes.get(problem.cell ?? cell.index);
    const elsewhere = problem.cell !== undefined && problem.cell !== cell.index;
    const where = elsewhere ? ` of ${other?.title ?? "the given code"}` : "";
    return outputs.problem(problem, { editor: other?.editor, where, again: () => run(cell) });
  }

  function record(cell, source, { verdicts, problems }) {
    if (!cell.names.length || answers.code(cell) !== source) return; // it has been edited meanwhile
    const own = cell.names.map((name) => [name, verdicts[name]])
      .filter(([, { status }]) => !problems[cell.index] || status !== "unanswered");
    if (source !== cell.original || answers.saved(cell).verdicts || own.some(([, { status }]) => status !== "unanswered")) {
      answers.save(cell, source, Object.fromEntries(own));
      return boxes.get(cell.index).refresh();
    }
    boxes.get(cell.index).showVerdicts(Object.fromEntries(own));
  }

  async function run(cell) {
    const box = boxes.get(cell.index);
    if (box.node.ariaBusy === "true") return;
    const upToHere = cells.filter((other) => other.index <= cell.index);
    const skipped = upToHere.filter((other) => other !== cell && stuck.get(other.index) === answers.code(other));
    const sources = new Map(upToHere.filter((other) => !skipped.includes(other)).map((other) => [other.index, answers.code(other)]));
    const score = cell.role === "score";
    const judged = score ? upToHere : [cell];
    const boxOf = Object.fromEntries(judged.flatMap((other) => other.names.map((name) => [name, other.index])));
    if (score) sources.set(cell.index, ""); // the score is added up from the boxes' own verdicts
    box.node.setAttribute("aria-busy", "true");
    box.result.replaceChildren();
    box.editor?.putKeysAway();
    try {
      const reply = await python.ask("run", { cells: [...sources], variable: layout.variable, boxes: boxOf, score }, box.activity);
      stuck.delete(cell.index);
      for (const other of judged) record(other, sources.get(other.index), reply);
      const own = reply.problems[cell.index];
      // An earlier fault is shown when it may be the cause of this one, and with the score.
      const earlier = upToHere.filter((other) => other !== cell && reply.problems[other.index]
        && (score || /^NameError|ellipsis/.test(own?.message))
        && (!other.key || answers.code(other) !== other.original || reply.problems[other.index].lacks_file));
      box.result.append(
        ...outputs.shown(reply.outputs, !isCopy),
        ...(own ? [describe(own, cell)] : []),
        ...earlier.map((other) => describe(reply.problems[other.index], cell)),
        ...skipped.map((other) => outputs.note("plain", `Left out, because it was stopped: ${boxes.get(other.index).title}.`)));
      if (cell.role === "free" && !box.result.hasChildNodes()) box.result.append(outputs.note("plain", "It ran, and printed nothing."));
      outputs.bringToLife(box.result);
      countProgress();
    } catch (error) {
      const culprit = cells.find((other) => other.index === error.cell && other.key && sources.get(other.index) !== other.original);
      if (culprit) stuck.set(culprit.index, sources.get(culprit.index));
      box.result.append(outputs.failure(error));
      if (culprit && culprit !== cell) box.result.append(outputs.note("plain", `Python was running ${boxes.get(culprit.index).title}.`));
    } finally {
      box.node.removeAttribute("aria-busy");
    }
  }

  function listing(source) {
    const lines = source.split("\n").map((line) => line.split(/((?:^|  )# .*)/));
    return element("pre", { class: "wl-listing" },
      ...lines.map(([code, comment]) => element("span", {}, code, comment && element("i", {}, comment), "\n")));
  }

  function runnable(cell, ...controls) {
    const [activity, verdicts, result] = [element("div"), element("div"), element("div")];
    const node = element("div", { class: "wl-box" }, ...controls, activity, element("div", { role: "status" }, result, verdicts));
    const showVerdicts = (all = {}) => {
      const notes = Object.values(all).map(({ status, text }) =>
        outputs.note(DONE.includes(status) ? "right" : status === "unanswered" ? "plain" : "wrong", text));
      if (notes.map((note) => note.textContent).join("") !== verdicts.textContent) verdicts.replaceChildren(...notes);
    };
    boxes.set(cell.index, { node, activity, result, showVerdicts });
    return boxes.get(cell.index);
  }

  // The block of Python in the question's text, if it has one. Copying by hand is hard on a phone.
  function skeletonAbove(cell) {
    for (let above = placeOf(cell); (above = above.previousElementSibling); ) {
      if (above.matches("h1, h2") || above.querySelector("textarea")) break;
      const code = above.matches(".highlight-python") ? above.querySelector("pre") : above.querySelector("pre > .language-python");
      if (code) return code.textContent;
    }
    return "";
  }

  function editable(cell) {
    const prose = Answers.sentences(cell, answers.saved(cell).source) !== null;
    const title = cell.names.length ? `the box for ${cell.names.join(" and ")}` : "an earlier box";
    const keep = (source) => (answers.save(cell, source), box.showVerdicts(), countProgress());
    const area = editor.make({
      label: cell.names.length ? `Your answer: ${cell.names.join(", ")}` : "Code to try",
      prose,
      names: () => {
        const before = cells.filter((other) => other.index < cell.index && other.role !== "key");
        const names = editor.namesIn(...before.slice(1).map((other) => answers.code(other)), area.value);
        return [...names.filter((name) => !cell.names.includes(name)).slice(0, 16), "np."];
      },
      changed: (text) => (keep(prose ? Answers.written(cell, text) : text), python.warmUp()),
      run: () => run(cell),
    });
    function replace(text, words) {
      const { source, verdicts } = answers.saved(cell);
      if (source === text) return;
      keep(text);
      box.refresh();
      const undo = () => (answers.save(cell, source, verdicts), box.refresh(), box.result.replaceChildren(), countProgress(), area.focus());
      box.result.replaceChildren(outputs.note("plain", words, button("Undo", undo, { class: "wl-link" })));
    }
    const skeleton = cell.names.length && !prose && skeletonAbove(cell);
    const copy = () => replace(Answers.withSkeleton(answers.saved(cell).source, skeleton), "It is in the box. ");
    const box = runnable(cell,
      element("div", { class: "wl-label" }, cell.names.length ? (prose ? "Your answer, in words" : "Your answer") : "Try it"),
      area.node,
      element("div", { class: "wl-actions" },
        button(cell.names.length ? "Check" : "Run", () => run(cell), { class: "wl-button wl-main" }),
        skeleton && button("Copy the code above", copy),
        button("Start again", () => replace(cell.original, "The box is as it was at first. "))));
    Object.assign(box, { title, editor: area, refresh() {
      const { source, verdicts } = answers.saved(cell);
      area.value = prose ? Answers.sentences(cell, source) ?? source : source;
      box.showVerdicts(verdicts);
    } });
    box.refresh();
    return box.node;
  }

  const VIEWS = {
    "set-up": (cell) => element("details", { class: "wl-set-up" }, element("summary", {}, "What is loaded for you"), listing(cell.original)),
    given: (cell) => element("div", { class: "wl-given" }, element("div", { class: "wl-label" }, "Given"), listing(cell.original)),
    answer: editable,
    free: editable,
    score: (cell) => runnable(cell, button("Check everything", () => run(cell), { class: "wl-button wl-main" })).node,
  };
  for (const cell of cells) placeOf(cell)?.append(VIEWS[cell.role](cell));
  const refresh = () => boxes.forEach((box) => box.refresh?.());
  store.watch(refresh);
  countProgress();

  const said = element("div", { role: "status" });
  const download = () => windlabWeb.keeping.download(fileName, JSON.stringify(answers.notebook(), null, 1) + "\n", "application/x-ipynb+json");
  const leftOver = answers.leftOver();
  document.getElementById("wl-tools").append(...[
    element("p", {}, "Your answers are saved in this browser as you type, and stay on this device. "
      + "Download the notebook to keep a copy, to hand it in, or to carry on in JupyterLab."),
    element("div", { class: "wl-actions" },
      button("Download the notebook", download),
      !isCopy && element("a", { class: "wl-button", href: "copy.html" }, "Open a notebook"),
      outputs.dataFilePicker(said, (file) => said.replaceChildren(
        outputs.note("plain", `Your code can now read "${file.name}", until you close this page.`))),
      windlabWeb.keeping.eraser()),
    said,
    leftOver.length && element("details", {}, element("summary", {}, "Your work from an earlier edition"), ...leftOver.map(listing)),
    windlabWeb.handIn(layout.name, holder, answers),
  ].filter(Boolean));
  windlabWeb.keeping.warnIfUnsaved(download);

  const obstacle = python.obstacle();
  document.querySelector(".bd-article h1").after(obstacle
    ? outputs.note("wrong", `${obstacle} You can still type your answers, and download them.`)
    : element("p", { class: "wl-aside" }, isCopy
      ? "Answer in the boxes. If a data file came with this notebook, add it at the foot of the page."
      : `Python loads when you start to answer: ${python.size()}, and more for a few questions.`));
  return { answers, refresh, checkAll: () => run(cells.findLast((cell) => cell.role === "score")) };
};

windlabWeb.pages.workbook = (place) => {
  const { element, outputs, keeping } = windlabWeb;
  const layout = JSON.parse(place.dataset.layout);
  const shown = windlabWeb.showWorkbook(layout);
  const copies = keeping.copies().filter(({ name }) => name === layout.name);
  place.append(...copies.map(({ id, label }) => outputs.note("plain",
    "You have also opened ", element("a", { href: `copy.html?id=${id}` }, label), ". Its answers are kept there.")));
  if (new URLSearchParams(location.search).has("copy")) return windlabWeb.include("bring-in.js").then(() => windlabWeb.bringIn(place, shown));
};
