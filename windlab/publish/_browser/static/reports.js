// A step of "Your own site": it asks Python, and shows a finished report or what went wrong.
windlabWeb.reports = (() => {
  const { element, button, outputs, keeping } = windlabWeb;

  function reworded(html, reword) {
    const page = new DOMParser().parseFromString(html, "text/html");
    for (const item of page.querySelectorAll("li, p, figcaption")) {
      for (const node of item.childNodes) if (node instanceof Text) node.data = reword(node.data);
    }
    return `<!doctype html>\n${page.documentElement.outerHTML}\n`;
  }

  // The report is a whole page, so it gets a frame, in which no script may run.
  function shown(original, reword, title, fileName, ...more) {
    const html = reworded(original, reword);
    const frame = element("iframe", { class: "wl-report", title, sandbox: "allow-same-origin allow-modals", srcdoc: html });
    frame.addEventListener("load", () => {
      const page = frame.contentDocument.documentElement;
      new ResizeObserver(() => (frame.style.height = `${page.offsetHeight + 4}px`)).observe(page);
    });
    return element("div", {}, element("div", { class: "wl-actions" },
      button(`Save the ${title}`, () => keeping.download(fileName, html, "text/html")),
      ...more, button("Print", () => frame.contentWindow.print())), frame);
  }

  // `inputs()` gives everything that the result depends on. What a run ends with, be it a result or a question, stands
  // only while they are as they were when it began. So a run must read them all before it first waits.
  function step(form, inputs) {
    const [activity, said, outdated, result] = [{}, { role: "status" }, { role: "status" }, {}].map((each) => element("div", each));
    form.append(activity, said, outdated, result);
    const now = () => JSON.stringify(inputs());
    let used, lastWork;
    const isCurrent = () => used === now();

    function check() {
      if (form.ariaBusy === "true") return;
      const isOld = !isCurrent() && (result.hasChildNodes() || !!said.querySelector(".wl-actions"));
      if (isOld === said.hidden) return;
      said.hidden = isOld;
      outdated.replaceChildren();
      if (!result.hasChildNodes()) return;
      result.querySelectorAll("button").forEach((each) => (each.disabled = isOld));
      result.style.cssText = isOld ? "opacity: 0.6; filter: grayscale(1)" : "";
      if (isOld) outdated.append(changedNote());
    }
    const changedNote = () => outputs.note("wrong", "You have changed something, so this is out of date. ",
      button("Make it again", () => run(lastWork), { class: "wl-link" }));
    for (const news of ["input", "windlab:stored"]) addEventListener(news, check);

    function complain(error) {
      if (error instanceof windlabWeb.python.Stopped) return said.append(outputs.note("plain", "Stopped."));
      const { control, replies = [] } = error;
      const note = replies.length ? outputs.note("plain", error.message) : outputs.failure(error);
      const go = () => (control.closest("details")?.setAttribute("open", ""), control.focus());
      if (control) note.append(" ", button("Go to it", go, { class: "wl-link" }));
      if (replies.length) {
        note.append(element("div", { class: "wl-actions" }, ...replies.map(([words, take]) => button(words, () => (take(), run(lastWork))))));
      }
      said.append(note);
      if (replies.length) note.querySelector(".wl-actions button").focus();
    }

    async function run(work) {
      if (form.ariaBusy === "true") return;
      form.setAttribute("aria-busy", "true");
      for (const place of [said, outdated, result]) place.replaceChildren();
      [used, lastWork, said.hidden, result.style.cssText] = [now(), work, false, ""];
      try {
        await work();
      } catch (error) {
        complain(error);
      } finally {
        form.removeAttribute("aria-busy");
        check();
        if (!isCurrent() && !result.hasChildNodes()) {
          said.replaceChildren(changedNote());
          said.hidden = false;
        }
      }
    }

    // A run's own change to the inputs. It is not made if the reader has changed them first.
    function change(action) {
      if (!isCurrent()) throw new Error("You have changed something.");
      action();
      used = now();
    }
    return { run, change, check, activity, said, result };
  }

  return { shown, step };
})();
