// The worker in which Python runs. A page opened from a file cannot start a worker from a file, so
// python.js starts it from this function's text. It must use nothing from outside itself.
windlabWeb.workerProgram = () => {
  const NOWHERE = "https://windlab.invalid/"; // Pyodide asks for its files here, and gets them from memory
  const EMPTY_ZIP = Uint8Array.of(80, 75, 5, 6, ...Array(18).fill(0));
  let pyodide, packages, server;

  // No Blob is used here: WebKit, and so every iPhone, cannot read one in a worker of this kind.
  async function unpack(text) {
    let bytes = Uint8Array.fromBase64?.(text);
    if (!bytes) {
      const letters = atob(text);
      bytes = new Uint8Array(letters.length);
      for (let i = 0; i < letters.length; i++) bytes[i] = letters.charCodeAt(i);
    }
    const stream = new Response(bytes).body.pipeThrough(new DecompressionStream("gzip"));
    const all = new Uint8Array(await new Response(stream).arrayBuffer());
    let at = all.indexOf(10) + 1;
    const index = JSON.parse(new TextDecoder().decode(all.subarray(0, at)));
    return new Map(index.map(([name, size]) => [name, all.subarray(at, (at += size))]));
  }

  function asModule(name, bytes) {
    const text = `${new TextDecoder().decode(bytes)}\n//# sourceURL=${name}`;
    return import(`data:text/javascript,${text.replace(/[%#?\s]/g, encodeURIComponent)}`);
  }

  function write(disk, path, bytes) {
    disk.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    disk.writeFile(path, bytes, { canOwn: true });
  }

  const actions = {
    async start({ python }) {
      const files = await unpack(python);
      files.set("python_stdlib.zip", EMPTY_ZIP); // Pyodide asks for it, but Python finds the folder below
      globalThis.fetch = async (url) => {
        const bytes = files.get(String(url).slice(NOWHERE.length));
        if (!bytes) throw new TypeError("Python in this page has no network.");
        return new Response(bytes, { headers: { "Content-Type": "application/wasm" } });
      };
      const [loader, engine] = await Promise.all(
        ["pyodide.mjs", "pyodide.asm.mjs"].map((name) => asModule(name, files.get(name))));
      const lockFileContents = JSON.parse(new TextDecoder().decode(files.get("lock.json")));
      pyodide = await loader.loadPyodide({
        indexURL: NOWHERE, packageBaseUrl: NOWHERE, lockFileContents, createPyodideModule: engine.default,
        async fsInit(disk, { sitePackages }) {
          packages = sitePackages;
          for (const [name, bytes] of files) {
            if (name.startsWith("stdlib/")) write(disk, packages.replace("site-packages", name.slice(7)), bytes);
          }
        },
      });
      files.clear();
    },

    async install({ pack }) {
      for (const [name, bytes] of await unpack(pack)) write(pyodide.FS, `${packages}/${name}`, bytes);
    },

    serve({ parts }) {
      pyodide.runPython("import sys; sys.path_importer_cache.clear()"); // invalidate_caches imports far more
      const requests = pyodide.pyimport("windlab.publish._browser._inside._requests");
      server = requests.Server(JSON.stringify(parts), (news) => postMessage(JSON.parse(news)));
    },

    ask: ({ request }) => JSON.parse(server.answer(JSON.stringify(request))),
  };

  onmessage = async ({ data }) => {
    try {
      postMessage({ reply: await actions[data.action](data) });
    } catch (error) {
      postMessage({ failure: String(error?.message ?? error).trim().split("\n").pop().slice(0, 300) });
    }
  };
};
