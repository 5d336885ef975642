// Keeping the learner's work: downloads, opened copies, erasing, and a warning if saving fails.
windlabWeb.keeping = (() => {
  const { element, button, store } = windlabWeb;

  function download(name, text, type) {
    const href = URL.createObjectURL(new Blob([text], { type }));
    element("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  // Whether a box's code gives this answer, right or wrong. _inside/_copies.py counts in the same way.
  function isGiven(name, source) {
    const code = source.replace(/(^| )#.*/gm, "");
    const blank = String.raw`^${name} *= *(\.\.\.|"""\s*""")? *$|^def ${name}\b((?!\ndef ).)*?return \.\.\. *$`;
    return code.split(/[^\p{L}\p{N}_]+/u).includes(name) && !new RegExp(blank, "ms").test(code);
  }

  function count(answers) {
    const all = answers.cells.flatMap((cell) => cell.names.map((name) => isGiven(name, answers.code(cell))));
    return { given: all.filter(Boolean).length, total: all.length };
  }

  const inWords = ({ given, total }) => `${given} of ${total} answer${total === 1 ? "" : "s"}`;
  const when = (time) => new Date(time).toLocaleString("en-GB", { day: "numeric", month: "short", hour: "2-digit", minute: "2-digit" });

  // A copy that an older edition saved has no `cells` or `opened` until it is opened again.
  function describe({ id, name, title = name, fileName, holder, notebook, cells, opened }) {
    const typed = store.keys(`work:${id}:`).length;
    const holds = cells ? inWords(count(new windlabWeb.Answers({ cells, notebook }, id))) : `work in ${typed} box${typed === 1 ? "" : "es"}`;
    const source = holder ? `the copy for ${holder}` : `from ${fileName}`;
    return `${title}, ${source} (${opened ? `opened ${when(opened)}, ` : ""}${holds})`;
  }

  const copies = () => store.keys("copy:").map((key) => ({ id: key.slice(5), ...store.get(key) }))
    .filter(({ notebook }) => notebook)
    .sort((one, other) => (other.opened ?? 0) - (one.opened ?? 0))
    .map((copy) => ({ ...copy, label: describe(copy) }));

  const removeCopy = ({ id, name }) => [`copy:${id}`, `progress:workbook/${name}:${id}`, ...store.keys(`work:${id}:`)].forEach(store.remove);

  const eraser = () => button("Erase all my work", () => {
    if (!confirm("Erase your answers and your progress, in every chapter? This cannot be undone.")) return;
    // The device's number stays, so that handing in again replaces the earlier notebook.
    store.keys("").filter((key) => key !== "device").forEach(store.remove);
    location.reload();
  });

  function warnIfUnsaved(save) {
    const warning = element("div", { class: "wl-banner", role: "alert" },
      "This browser cannot save your work: its storage is full or switched off. Download it before you leave. ",
      button("Download", save));
    const look = () => (store.unsaved.size ? warning.isConnected || document.body.append(warning) : warning.remove());
    addEventListener("windlab:stored", look);
    addEventListener("beforeunload", (event) => store.keys("work:").some((key) => store.unsaved.has(key)) && event.preventDefault());
    store.set("checked", true);
  }

  return { download, count, inWords, when, copies, removeCopy, eraser, warnIfUnsaved };
})();
