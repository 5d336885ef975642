// Turns a chapter's cell into a box that can be edited and run.
windlabWeb.edit = (() => {
  const { element, button, store, python, editor, outputs } = windlabWeb;
  const open = new Map(); // each cell that is being edited, by its number

  // The page shows only some of the cells, in order.
  function numberOf(input) {
    let number = -1;
    for (const shown of document.querySelectorAll("div.cell div.cell_input")) {
      const text = shown.querySelector("pre").textContent.trim();
      number = windlabWeb.cells.findIndex((cell, i) => i > number && cell.source.trim() === text);
      if (shown === input) break;
    }
    if (number < 0) throw new Error("This page is out of date. Reload it.");
    return number;
  }

  return (input, editButton) => {
    const number = numberOf(input);
    if (open.has(number)) return;
    const { source } = windlabWeb.cells[number];
    const key = `edit:${source}`;
    const printed = [...input.closest("div.cell").querySelectorAll("div.cell_output")];
    const [activity, result] = [element("div"), element("div", { role: "status", class: "wl-result" })];
    const current = () => windlabWeb.cells.slice(0, number + 1).map((cell, i) => ({ ...cell, source: windlabWeb.plainPython(open.get(i)?.value ?? cell.source) }));
    const hide = (parts, hidden) => parts.forEach((part) => part.classList.toggle("wl-replaced", hidden));

    function describe(problem) {
      const where = problem.cell === number ? "" : " of an earlier cell";
      return outputs.problem(problem, { editor: open.get(problem.cell), where, again: run });
    }

    async function run() {
      if (box.ariaBusy === "true") return;
      box.setAttribute("aria-busy", "true");
      area.putKeysAway();
      try {
        const reply = await python.ask("run_chapter", { cells: current() }, activity);
        if (!box.isConnected) return;
        result.replaceChildren(...outputs.shown(reply.outputs, true), ...Object.values(reply.problems).map(describe));
        if (!result.hasChildNodes()) result.append(outputs.note("plain", "It ran, and printed nothing."));
        outputs.bringToLife(result);
        hide(printed, true);
      } catch (error) {
        result.replaceChildren(outputs.failure(error));
      } finally {
        box.removeAttribute("aria-busy");
      }
    }

    function restore() {
      open.delete(number);
      store.remove(key);
      box.remove();
      result.remove();
      hide([input, editButton, ...printed], false);
      editButton.focus();
    }

    const area = editor.make({
      label: "Code to edit", run,
      names: () => editor.namesIn(...current().map((cell) => cell.source)).slice(0, 16),
      changed: (text) => store.set(key, text),
    });
    area.value = store.get(key) ?? source;
    const about = python.obstacle() || `Earlier cells run first, with your changes. The text keeps the book's numbers. `
      + `Python is ${python.size()}, or ${python.size("matplotlib")} with figures.`;
    const box = element("div", { class: "wl-box wl-screen" }, area.node,
      element("div", { class: "wl-actions" }, button("Run", run, { class: "wl-button wl-main" }), button("Restore", restore)),
      !open.size && element("p", { class: "wl-aside" }, about), activity);
    open.set(number, area);
    editButton.after(box);
    if (printed.length) printed[0].before(result); // a figure stays in sight when its code is folded
    else box.after(result);
    hide([input, editButton], true);
    area.focus();
  };
})();
