// The page's side of Python: loading it part by part, asking it things one at a time, and Stop.
windlabWeb.python = (() => {
  const { element, button, folder, include, store } = windlabWeb;
  const FIRST = ["python", "numpy", "windlab"];
  const ABSENT = "This copy of the book was built without Python, so it cannot run code or check answers. "
    + "Whoever built it can build it again with the internet.";
  const packs = new Map(); // each part's base64, kept so that Python can start again after Stop
  const arrivals = new Map();
  const received = new Map();
  const files = new Map(); // the base64 of each data file, by its name
  const handedOut = new Set(); // the names of those that the trainer has too
  const places = new Set(); // where requests that are waiting show what is going on
  let engine, queue = Promise.resolve(), stops = 0;

  class Stopped extends Error {}
  const megabytes = (bytes) => `${(bytes / 1e6).toFixed(bytes < 1e6 ? 1 : 0)} MB`;
  const withNeeds = (names) => [...new Set(names.flatMap((name) => [...withNeeds(windlabWeb.parts[name].needs), name]))];
  const size = (names) => names.reduce((sum, name) => sum + windlabWeb.parts[name].bytes, 0);

  let activity = {};
  function report(text, loading, share) {
    activity = { text, loading, share };
    places.forEach((show) => show());
  }

  async function download(name) {
    const { file, bytes } = windlabWeb.parts[name];
    if (location.protocol === "file:") {
      await include(`python/${file}`);
    } else {
      const response = await fetch(new URL(`python/${file}`, folder));
      if (!response.ok) throw new Error(response.status);
      const pieces = [];
      for (let reader = response.body.getReader(), piece; (piece = (await reader.read()).value); ) {
        pieces.push(piece);
        received.set(name, received.get(name) + piece.length);
        report(activity.text, activity.loading, activity.share);
      }
      const whole = new Blob(pieces);
      if (whole.size !== bytes) throw new Error("cut short");
      arrivals.set(name, whole.slice(`windlabWeb.python.arrived("${name}","`.length, -'")\n'.length));
    }
    received.set(name, bytes);
    report(activity.text, activity.loading, activity.share);
    if (!arrivals.has(name)) throw new Error("damaged");
    return arrivals.get(name);
  }

  function fetchPack(name) {
    if (!packs.has(name)) {
      received.set(name, 0);
      const pack = download(name).catch(() => {
        packs.delete(name);
        throw new Error("Python did not load. Check the connection and try again, or reload the page.");
      });
      pack.catch(() => {}); // it is reported by whoever waits for it
      packs.set(name, pack);
    }
    return packs.get(name);
  }

  class Engine {
    installed = new Set();
    constructor() {
      const program = encodeURIComponent(`(${windlabWeb.workerProgram})()`);
      this.worker = new Worker(`data:text/javascript,${program}`, { type: "module" });
      this.ended = new Promise((_, reject) => (this.fail = reject));
      this.ended.catch(() => {});
      this.worker.onerror = (event) => this.crash(event.message ?? "This browser may be too old");
      this.ready = this.start();
      this.ready.catch((error) => this.end(error));
    }
    end(error) {
      this.worker.terminate();
      if (engine === this) engine = undefined;
      this.fail(Object.assign(error, { cell: this.cell }));
    }
    crash(reason) {
      this.end(new Error(`Python stopped: ${reason}. It may have run out of memory. Try again.`));
    }
    wait(promise) {
      return Promise.race([this.ended, promise]);
    }
    send(action, details) {
      this.cell = undefined;
      this.worker.postMessage({ action, ...details });
      return this.wait(new Promise((resolve) => (this.worker.onmessage = ({ data }) => {
        if ("cell" in data) this.cell = data.cell;
        else if ("share" in data) report(data.words, [], data.share);
        else if ("failure" in data) this.crash(data.failure);
        else resolve(data.reply);
      })));
    }
    async install(names, label) {
      const lacking = withNeeds(names).filter((name) => !this.installed.has(name));
      if (!lacking.length) throw new Error(`${label} could not be installed. Reload the page.`);
      const loading = lacking.map(fetchPack);
      report(`Loading ${label}`, lacking);
      Promise.all(loading).then(() => activity.loading === lacking && report(`Starting ${label}`), () => {});
      for (const [i, name] of lacking.entries()) {
        const pack = await this.wait(loading[i].then((blob) => blob.text()));
        await (name === "python" ? this.send("start", { python: pack }) : this.send("install", { pack }));
        this.installed.add(name);
      }
    }
    async start() {
      await this.install(FIRST, "Python");
      await this.send("serve", { parts: windlabWeb.parts });
      for (const [name, content] of files) await this.ask("add_file", { name, content });
    }
    async ask(action, details) {
      for (;;) {
        report("Running");
        const reply = await this.send("ask", { request: [action, details] });
        if (reply.needs) await this.install([reply.needs], reply.needs);
        else if ("refusal" in reply) throw new Error(reply.refusal);
        else return reply.value;
      }
    }
  }

  function obstacle() {
    if (!windlabWeb.parts) return ABSENT;
    if (!globalThis.WebAssembly || !globalThis.DecompressionStream) return "This browser is too old to run Python. Update it.";
    return "";
  }

  function stop() {
    stops += 1;
    engine?.end(new Stopped("Stopped."));
  }

  // Shows in `place` what Python is doing, unless the request is over before anyone could read it.
  function showActivity(place) {
    const [words, amount] = [element("span", { role: "status" }), element("span")];
    const bar = element("progress", { "aria-label": "Progress" });
    const line = element("div", { class: "wl-activity" }, element("span", {}, words, amount), bar, button("Stop", stop));
    const show = () => {
      const { text = "Waiting", loading = [], share } = activity;
      const [done, total] = [loading.reduce((sum, name) => sum + received.get(name), 0), size(loading)];
      if (words.textContent !== `${text} …`) words.textContent = `${text} …`;
      amount.textContent = total ? ` ${(done / 1e6).toFixed(1)} of ${(total / 1e6).toFixed(1)} MB` : "";
      if (done < total || share) bar.value = share ?? done / total;
      else bar.removeAttribute("value");
    };
    const timer = setTimeout(() => (places.add(show), show(), place.append(line)), 250);
    return () => (clearTimeout(timer), places.delete(show), line.remove());
  }

  async function ask(action, details, place) {
    if (obstacle()) throw new Error(obstacle());
    const [hide, stopsBefore] = [showActivity(place), stops];
    const turn = queue.then(async () => {
      if (stops !== stopsBefore) throw new Stopped("Stopped.");
      const running = (engine ??= new Engine());
      await running.ready;
      return running.ask(action, details);
    });
    queue = turn.catch(() => {});
    return turn.finally(hide);
  }

  const base64 = (file) => new Promise((resolve, reject) => Object.assign(new FileReader(), {
    onload: ({ target }) => resolve(target.result.slice(target.result.indexOf("base64,")).slice(7)),
    onerror: () => reject(new Error(`${file.name} could not be read. Choose it again.`)),
  }).readAsDataURL(file));

  // Puts a file of the reader's beside their code, until the page is closed. Only its name is saved,
  // so that a later hand-in can ask for it.
  async function addFile(file, place, { isHandedOut = false } = {}) {
    if (file.size > 100e6) throw new Error(`${file.name} is over 100 MB, which is too much for a browser.`);
    const content = await base64(file);
    await ask("add_file", { name: file.name, content }, place);
    files.set(file.name, content);
    if (isHandedOut) return void handedOut.add(file.name);
    handedOut.delete(file.name);
    store.set(`file:${file.name}`, true);
  }

  return {
    ask, addFile, base64, obstacle, Stopped,
    // Each file that the reader has ever added, with its base64 if this page has it.
    ownFiles: () => [...new Set([...store.keys("file:").map((key) => key.slice(5)), ...files.keys()])]
      .filter((name) => !handedOut.has(name)).map((name) => ({ name, content: files.get(name) })),
    arrived: (name, text) => arrivals.set(name, new Blob([text])),
    size: (...more) => megabytes(size(withNeeds([...FIRST, ...more]))),
    warmUp: () => obstacle() || (engine ??= new Engine()),
  };
})();
