// The notebooks that `windlab serve --hand-out` offers, and their data files.
windlabWeb.handOuts = (() => {
  const { element, button, outputs, python, root } = windlabWeb;
  const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

  async function get(path, read) {
    try {
      const response = await fetch(new URL(path, root));
      if (response.ok) return await read(response);
    } catch {}
    throw new Error("The trainer's laptop did not send it. Check that you are on the room's network, and reload the page.");
  }
  const file = async (name, tag) => new File([await get(`hand-out/${tag}`, (response) => response.blob())], name);

  const offered = async () => (await get("hand-out", (response) => response.json())).copies;

  // A personal copy that comes from another device needs its data files too.
  const filesFor = (name, holder) => offered().then(
    (copies) => copies.find((copy) => copy.workbook === name && copy.holder === holder)?.files, () => undefined);

  // `open` is given the chosen notebook, the tags of its data files, and a place for what it says.
  async function list(open) {
    const copies = await offered();
    const hasSeveral = new Set(copies.map(({ title }) => title)).size > 1;
    const label = ({ holder, title }) => (holder && hasSeveral ? `${holder}: ${title}` : holder || title);
    const rows = copies.map((copy) => {
      const said = element("div", { role: "status" });
      const isAlike = copies.some((other) => other !== copy && label(other) === label(copy));
      const choose = () => file(copy.name, copy.tag).then((chosen) => open(chosen, copy.files, said),
        (error) => said.replaceChildren(outputs.failure(error)));
      return element("div", { style: "margin: 0.5em 0; overflow-wrap: anywhere" },
        button(isAlike ? `${label(copy)} (${copy.name})` : label(copy), choose), said);
    });
    const none = element("p", { hidden: "" }, "No name has those letters. Try fewer, or ask your trainer.");
    const search = element("input", { type: "text", autocomplete: "off", input() {
      const words = plain(search.value).split(/\s+/);
      for (const row of rows) row.hidden = !words.every((word) => plain(row.firstChild.textContent).includes(word));
      none.hidden = rows.some((row) => !row.hidden);
    } });
    return element("div", { class: "wl-form", id: "wl-hand-outs" }, element("h2", {}, "From your trainer"),
      rows.length > 6 && element("label", {}, "Find your name", search), ...rows, element("div", { role: "status" }, none));
  }

  async function addFiles(tags, place) {
    for (const [name, tag] of Object.entries(tags)) {
      try {
        await python.addFile(await file(name, tag), place, { isHandedOut: true });
      } catch {
        place.append(outputs.note("wrong", `"${name}" did not come from the trainer's laptop. Reload the page, or ask your trainer for the file.`));
        continue;
      }
      place.append(outputs.note("plain", `"${name}" came with this notebook. Your code can read it.`));
    }
  }

  return { list, filesFor, addFiles };
})();
