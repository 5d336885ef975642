// Handing a workbook in to the trainer's laptop. It is offered only where `windlab serve` runs.
windlabWeb.handIn = (workbook, holder, answers) => {
  const { element, button, store, python, outputs, keeping, root } = windlabWeb;
  if (!document.querySelector('meta[name="windlab-class"][content="hand-in"]')) return null;
  const address = new URL("hand-in", root);
  const said = element("div", { role: "status" });
  const name = element("input", { type: "text", required: "", maxlength: 80, autocomplete: "name", "aria-describedby": "wl-name-help" });
  name.value = holder || store.get("name") || "";
  const send = element("button", { class: "wl-button wl-main" }, "Hand in");
  const say = (kind, ...words) => said.replaceChildren(outputs.note(kind, ...words));
  const quoted = (files) => files.map((file) => `"${file.name}"`).join(" and ");

  function device() {
    const random = () => [...crypto.getRandomValues(new Uint8Array(16))].map((byte) => byte.toString(16).padStart(2, "0")).join("");
    if (!store.get("device")) store.set("device", random());
    return store.get("device");
  }

  const refusal = (reason) => ({ message: `Not handed in: ${reason} Your work is still on your device.` });

  async function call(options) {
    try {
      const response = await fetch(address, { cache: "no-store", signal: AbortSignal.timeout(90_000), ...options });
      return { ok: response.ok, ...(await response.json()) };
    } catch {
      return refusal("the trainer's laptop did not answer. Check that you are on the room's network, and try again.");
    }
  }

  // Stops with a question, which stays in the page until one of its choices is pressed.
  function ask(paragraphs, ...choices) {
    say("wrong", element("p", {}, element("b", {}, "Not handed in yet.")), ...paragraphs.map((words) => element("p", {}, words)),
      element("div", { class: "wl-actions" }, ...choices, button("Cancel", () => (say("plain", "Not handed in."), send.focus()))));
    said.scrollIntoView({ block: "nearest" });
  }

  const toCopies = (label) => button(label, () => location.assign("copy.html"));
  const someoneElse = () => button("I am someone else", () => {
    name.value = "";
    name.focus();
    say("plain", "Type your own name, and press Hand in. If your name is the same, put your id or your number on the class list after it.");
  });

  // The data files that the code names. `windlab grade` gives a notebook no others.
  function dataFiles(notebook) {
    const code = notebook.cells.filter((cell) => cell.cell_type === "code").map((cell) => [cell.source].flat().join("")).join("\n");
    const imported = (code.match(/^\s*(import|from) .*/gm) ?? []).join(" ").split(/[\s,.]+/).map((module) => `${module}.py`);
    const isNamed = (file) => code.normalize().includes(file.name.normalize()) || imported.includes(file.name);
    const [all, isHere] = [python.ownFiles(), (file) => file.content !== undefined];
    return {
      named: all.filter((file) => isHere(file) && isNamed(file)),
      unnamed: all.filter((file) => isHere(file) && !isNamed(file)),
      missing: all.filter((file) => !isHere(file) && isNamed(file)),
    };
  }

  // `agreed` holds what the learner has said yes to. Everything else is looked at afresh each time.
  async function handIn(agreed) {
    const [who, notebook, count] = [name.value.trim(), answers.notebook(), keeping.count(answers)];
    function goOn(label, more) {
      const made = button(label, () => attempt({ ...agreed, ...more }), { disabled: "" });
      setTimeout(() => (made.disabled = false), 700); // a double tap must not answer the next question too
      return made;
    }
    const { named, unnamed, missing } = dataFiles(notebook);
    if (!count.given && !agreed.blank) {
      const elsewhere = keeping.copies().some((copy) => copy.name === workbook && !location.search.includes(copy.id));
      return ask(["Nothing is answered on this page. If you have typed an answer, press Check under it to see why."],
        elsewhere && toCopies("Look in my other notebooks"),
        goOn("Hand in with no answers", { blank: true }));
    }
    if (holder && who && who.toLowerCase() !== holder.toLowerCase() && !agreed.name) {
      return ask([`This is the copy for ${holder}, and its numbers are theirs alone. You have typed ${who}.`],
        toCopies("Open my own copy"), goOn(`Hand in as ${who}`, { name: true }));
    }
    if (missing.length && !agreed.missing) {
      return ask([`Your code reads ${quoted(missing)}, which this page no longer has. Add it again, or the answers that need it will earn nothing.`,
        "If it came from your trainer, they have it already."],
      outputs.dataFilePicker(said, () => attempt(agreed)), goOn("Hand in without it", { missing: true }));
    }
    const files = Object.fromEntries(agreed.large ? [] : named.map((file) => [file.name, file.content]));
    const body = new Blob([JSON.stringify({ name: who, device: device(), workbook, notebook, files, replaces: agreed.replaces ?? "" })]);
    const desk = await call();
    if (!desk.ok) return desk;
    if (!desk.open) return refusal("your trainer is not taking work now.");
    if (body.size > desk.largest_bytes) {
      if (!Object.keys(files).length) return refusal("the notebook is too large. Download it, and give it to your trainer.");
      return ask([`With ${quoted(named)} it is too large to send. Unless your trainer has that data, the answers that need it will earn nothing.`],
        goOn("Hand in without the data", { large: true }));
    }
    const { earlier, ...reply } = await call({ method: "POST", headers: { "Content-Type": "application/json" }, body });
    if (earlier) {
      const what = (work) => `${work.holder ? `the personal copy for ${work.holder}` : "the ordinary workbook"}, with ${keeping.inWords(work)}`;
      return ask([`${who} handed this in from this device on ${keeping.when(earlier.time)}.${earlier.total ? ` That was ${what(earlier)}.` : ""}`,
        `This is ${what({ holder, ...count })}. Only one of them will be marked.`],
      someoneElse(), goOn(`Replace the work of ${who}`, { replaces: earlier.tag }));
    }
    if (reply.ok) store.set("name", who);
    if (reply.ok && unnamed.length) reply.message += ` ${quoted(unnamed)} was not sent. If your code needs it, write its whole name there and hand in again.`;
    return reply;
  }

  async function attempt(agreed) {
    if (send.ariaDisabled === "true") return;
    send.ariaDisabled = "true";
    send.focus({ preventScroll: true }); // the button that was pressed may be about to go
    say("plain", "Sending …");
    const reply = await handIn(agreed);
    if (reply) say(reply.ok && reply.receipt ? "right" : "error", reply.message);
    send.ariaDisabled = "false";
  }

  // A question is about the name that was in the box.
  name.addEventListener("input", () => said.querySelector("button") && said.replaceChildren());
  return element("form", { class: "wl-box wl-form", submit: (event) => (event.preventDefault(), attempt({})) },
    element("div", { class: "wl-label" }, "Hand in to your trainer"),
    element("label", {}, "Your name, as on the class list", name),
    element("small", { id: "wl-name-help" }, "If someone has the same name, put your id after it. "
      + "A pair hands in once, under one name, if the trainer has listed the pairs. If not, each hands in."),
    element("div", { class: "wl-actions" }, send), said);
};
