// On every page: saved work, progress in the contents, and loading the rest when it is needed.
globalThis.windlabWeb = (() => {
  const here = document.currentScript;
  const folder = new URL(".", here.src);
  const root = new URL("../..", folder);
  const pageOf = (url) => new URL(url).pathname.slice(root.pathname.length).replace(/\.html$/, "");

  function element(tag, properties = {}, ...children) {
    const made = document.createElement(tag);
    for (const [name, value] of Object.entries(properties)) {
      if (typeof value === "function") made.addEventListener(name, value);
      else made.setAttribute(name, value);
    }
    made.append(...children.filter(Boolean));
    return made;
  }
  const button = (label, click, properties) =>
    element("button", { type: "button", class: "wl-button", click, ...properties }, label);

  // Each thing has its own key, so that two tabs never write over each other's. docs/browser.md
  // lists the keys. What the browser refuses is held until the page closes.
  const PREFIX = "windlab:1:";
  const unsaved = new Map();
  const attempt = (action) => { try { return action(); } catch { return undefined; } };
  const store = {
    unsaved,
    get: (key) => unsaved.get(key) ?? attempt(() => JSON.parse(localStorage.getItem(PREFIX + key))) ?? null,
    set(key, value) {
      const saved = attempt(() => (localStorage.setItem(PREFIX + key, JSON.stringify(value)), true));
      if (saved) unsaved.delete(key);
      else unsaved.set(key, value);
      dispatchEvent(new Event("windlab:stored"));
    },
    remove(key) {
      unsaved.delete(key);
      attempt(() => localStorage.removeItem(PREFIX + key));
    },
    keys(start) {
      const ours = (attempt(() => Object.keys(localStorage)) ?? []).filter((key) => key.startsWith(PREFIX));
      const all = new Set([...ours.map((key) => key.slice(PREFIX.length)), ...unsaved.keys()]);
      return [...all].filter((key) => key.startsWith(start)).sort();
    },
    // A tab that was asleep has missed its storage events.
    watch: (listener) => ["storage", "pageshow", "focus", "visibilitychange"].forEach(
      (name) => addEventListener(name, listener)),
  };

  // A script, or the style sheet, from this script's folder.
  const include = (name) => new Promise((resolve, reject) => {
    const [url, isStyle] = [new URL(`${name}?v=${here.dataset.edition}`, folder), name.endsWith(".css")];
    const tag = element(isStyle ? "link" : "script", {
      ...(isStyle ? { rel: "stylesheet", href: url } : { src: url }),
      load: resolve,
      error: () => reject(new Error("A part of the book did not load. Check the connection, and reload the page.")),
    });
    tag.async = false; // scripts run in the order asked for, whichever arrives first
    document.head.append(tag);
  });
  const included = new Map();
  const load = (...names) => Promise.all(["browser.css", ...names].map((name) => {
    if (!included.has(name)) included.set(name, include(name).catch((error) => (included.delete(name), Promise.reject(error))));
    return included.get(name);
  }));

  function showProgress() {
    const keys = store.keys("progress:");
    for (const link of document.querySelectorAll(".bd-sidebar-primary a.reference, #your-work td a")) {
      link.querySelector(".wl-progress")?.remove();
      const page = pageOf(link.href);
      const counts = keys.filter((key) => key.startsWith(`progress:${page}:`)).map(store.get).filter((count) => count?.done);
      if (!counts.length) continue;
      const { done, total } = counts.reduce((best, count) => (count.done > best.done ? count : best));
      link.append(element("span", { class: "wl-progress", role: "img", "aria-label": `${done} of ${total} done` },
        done === total ? "✓" : `${done}/${total}`));
    }
  }
  function setProgress(page, which, done, total) {
    const key = `progress:${page}:${which}`;
    if (done) store.set(key, { done, total });
    else store.remove(key);
    showProgress();
  }

  function countQuestions() {
    const forms = [...document.querySelectorAll(".wl-question[data-id]")];
    const done = forms.filter((form) => form.classList.toggle("wl-done", !!store.get(`question:${form.dataset.id}`)));
    if (forms.length) setProgress(pageOf(location), "", done.length, forms.length);
  }
  addEventListener("windlab:answered", ({ detail }) => {
    if (detail.right) store.set(`question:${detail.id}`, true);
    countQuestions();
  });

  const PYTHON = ["parts.js", "python.js", "worker.js", "signs.js", "editor.js", "outputs.js"];
  const WORKBOOK = [...PYTHON, "answers.js", "workbook.js", "keeping.js", "hand-in.js"];
  const PAGES = {
    workbook: WORKBOOK,
    copy: [...WORKBOOK, "copy.js"],
    overview: ["parts.js", "keeping.js", "overview.js"],
    site: [...PYTHON, "keeping.js", "fields.js", "reports.js", "site.js", "study.js"],
  };
  const complain = (place) => (error) => place.after(element("p", { role: "alert" }, error.message));

  function offerEditing() {
    const cells = document.querySelector("[data-wl-cells]")?.dataset.wlCells;
    for (const input of cells ? document.querySelectorAll("div.cell div.cell_input") : []) {
      const edit = button("Edit and run", () => load(...PYTHON, cells, "live.js")
        .then(() => windlabWeb.edit(input, edit)).catch(complain(edit)), { class: "wl-button wl-edit wl-screen" });
      input.after(edit);
    }
  }

  addEventListener("DOMContentLoaded", () => {
    countQuestions();
    showProgress();
    document.querySelector(".bd-sidebar-primary details .wl-progress")?.closest("details").setAttribute("open", "");
    store.watch(showProgress);
    offerEditing();
    const place = document.querySelector("[data-wl-page]");
    const kind = place?.dataset.wlPage;
    if (kind) load(...PAGES[kind]).then(() => windlabWeb.pages[kind](place)).catch(complain(place));
    if (attempt(() => navigator.serviceWorker.controller)) load("updates.js");
  });

  return { root, folder, element, button, store, include, setProgress, pages: {} };
})();
