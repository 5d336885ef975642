// Handing a workbook in to the trainer's laptop. It is offered only where `windlab serve` runs.
windlabWeb.handIn = (workbook, holder, answers) => {
  const { element, store, outputs, root } = windlabWeb;
  if (!document.querySelector('meta[name="windlab-class"][content="hand-in"]')) return null;
  const address = new URL("hand-in", root);
  const said = element("div", { role: "status" });
  const name = element("input", { type: "text", required: "", maxlength: 80, autocomplete: "name" });
  name.value = holder || store.get("name") || "";
  const send = element("button", { class: "wl-button wl-main" }, "Hand in");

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

  async function handIn() {
    const body = new Blob([JSON.stringify({ name: name.value.trim(), device: device(), workbook, notebook: answers.notebook() })]);
    const desk = await call();
    if (!desk.ok) return desk;
    if (!desk.open) return refusal("your trainer is not taking work now.");
    if (body.size > desk.largest_bytes) return refusal("the notebook is too large. Download it, and give it to your trainer.");
    return call({ method: "POST", headers: { "Content-Type": "application/json" }, body });
  }

  async function submit(event) {
    event.preventDefault();
    if (send.ariaDisabled === "true") return;
    send.ariaDisabled = "true";
    store.set("name", name.value.trim());
    said.replaceChildren(outputs.note("plain", "Sending …"));
    const { ok, receipt, message } = await handIn();
    said.replaceChildren(ok && receipt
      ? outputs.note("right", message)
      : outputs.note("error", message));
    send.ariaDisabled = "false";
  }

  return element("form", { class: "wl-box wl-form", submit },
    element("div", { class: "wl-label" }, "Hand in to your trainer"),
    element("label", {}, "Your name, as on the class list", name),
    element("div", { class: "wl-actions" }, send), said);
};
