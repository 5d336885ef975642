// Opens a personal copy, an exam or a downloaded workbook. Each is kept apart from all other work.
windlabWeb.pages.copy = async (place) => {
  const { element, button, store, include, python, outputs, keeping } = windlabWeb;
  const handOuts = async () => (windlabWeb.handOuts || (await include("hand-outs.js")), windlabWeb.handOuts);
  const isHandingOut = document.querySelector('meta[name="windlab-class"][content="hand-out"]');
  const said = element("div", { role: "status" });
  let latest; // of two notebooks that are chosen while Python loads, only the second opens

  // The same file always gets the same id, so that opening it again finds the work done on it.
  function idOf(text) {
    let hash = 0n;
    for (let i = 0; i < text.length; i++) hash = BigInt.asUintN(64, hash * 1099511628211n + BigInt(text.charCodeAt(i)));
    return `copy-${hash.toString(36)}`;
  }

  // An ordinary download of a chapter's workbook can become that chapter's work: see bring-in.js.
  function wayToChapter(layout, id) {
    const address = new URL(`${encodeURIComponent(layout.name)}.html`, location).href;
    if (![...document.querySelectorAll(".bd-sidebar-primary a")].some(({ href }) => href === address)) return "";
    return outputs.note("plain", element("p", {}, "This notebook is kept apart from the chapter's own workbook. Is it your work from another device?"),
      element("div", { class: "wl-actions" }, button("Move my answers to the chapter", () => location.assign(`${address}?copy=${id}`))));
  }

  async function open(file, { knownId, files, status = said } = {}) {
    latest = file;
    status.replaceChildren();
    try {
      if (file.size > 30e6) throw new Error(`${file.name} is too large to be a workbook.`);
      const { html, holder, ...layout } = await python.ask("open_copy", { content: await python.base64(file) }, status);
      if (latest !== file) return;
      const id = knownId ?? idOf(JSON.stringify(layout.notebook));
      const fileName = file.name.replace(/(\.ipynb)?(\.json|\.txt)?$/i, ".ipynb");
      const page = Object.assign(element("section", { class: "wl-copy" }), { innerHTML: html });
      if (!page.querySelector("h1")) page.prepend(element("h1", {}, layout.name));
      const [heading, notes, { name, notebook, cells }] = [page.querySelector("h1"), element("div"), layout];
      const copy = { opened: Date.now(), ...store.get(`copy:${id}`), ...(files && { files }) };
      store.set(`copy:${id}`, { ...copy, name, title: heading.textContent, fileName, holder, notebook, cells });
      history.replaceState(null, "", `?id=${id}`);
      page.append(element("h2", {}, "Your work"), element("div", { id: "wl-tools" }),
        element("p", {}, element("a", { href: "copy.html" }, "Open another notebook")));
      heading.after(notes);
      if (!holder && !copy.files) notes.append(wayToChapter(layout, id));
      document.querySelector(".bd-article").replaceChildren(page);
      document.title = heading.textContent;
      outputs.bringToLife(page);
      windlabWeb.showWorkbook(layout, { id, fileName, holder });
      if (!knownId) scrollTo(0, 0);
      status = notes;
      const tags = copy.files ?? (isHandingOut && await (await handOuts()).filesFor(name, holder));
      if (tags) await (await handOuts()).addFiles(tags, notes);
    } catch (error) {
      status.append(outputs.failure(error));
    }
  }

  function entry(copy) {
    const remove = () => {
      if (!confirm(`Remove this notebook, and the answers in it, from this browser?\n\n${copy.label}`)) return;
      keeping.removeCopy(copy);
      item.remove();
    };
    const item = element("li", { style: "margin: 0.5em 0; overflow-wrap: anywhere" }, element("a", { href: `?id=${copy.id}` }, copy.label), " ",
      button("Remove", remove, { class: "wl-link", "aria-label": `Remove ${copy.label}` }));
    return item;
  }

  const copies = keeping.copies();
  place.append(element("p", {}, outputs.filePicker("Choose a notebook", (file) => open(file))), said);
  if (copies.length) place.append(element("p", {}, "Or carry on with one that you opened before:"), element("ul", {}, ...copies.map(entry)));
  const wanted = new URLSearchParams(location.search).get("id");
  const copy = copies.find(({ id }) => id === wanted);
  if (copy) return open(new File([JSON.stringify(copy.notebook)], copy.fileName), { knownId: copy.id });
  if (wanted) said.append(outputs.note("plain", "That notebook is not kept in this browser. Choose its file."));
  if (isHandingOut) {
    const list = await (await handOuts()).list((file, files, status) => open(file, { files, status }));
    place.prepend(list, element("h2", {}, "From this device"));
  }
};
