// The line to Python: one request in flight, the last value always delivered, and a sentence
// for the reader when no answer comes.

const PATIENCE_MS = 1200;
const ENDED = ["restarting", "autorestarting", "terminating", "dead"];
// Voilà shows no cells and no menus.
const AGAIN = document.body.matches("[data-voila]") ? "reload the page" : "run its cell again";
const STOP = document.body.matches("[data-voila]") ? "reload the page" : "interrupt the kernel";
const TROUBLES = {
  gone: `Python has stopped or restarted, so this view’s controls are off: ${AGAIN}.`,
  cut: "The connection to Python is lost, so the picture cannot follow the controls: check that Jupyter is still running.",
  busy: `Python is busy, so the picture has not yet followed the controls: wait, or ${STOP}.`,
  silent: `Python is not answering, so this view has not followed its controls: ${AGAIN}.`,
};

// If a busy page takes over two seconds to load a widget's script, anywidget drops all its messages
// for good. Probe for that, and then hand them straight to ipywidgets.
export async function keepHearing(model) {
  const inner = model.set({});
  try {
    await inner?._handle_comm_msg?.({ content: { data: {} } });
  } catch {
    const base = Object.getPrototypeOf(Object.getPrototypeOf(inner));
    inner.comm?.on_msg((message) => base._handle_comm_msg.call(inner, message));
    inner.comm?.send({ method: "request_state" }, {});
  }
}

// A later request with the same topic makes an earlier one needless. Each press of a button counts.
function topicOf({ kind, setting, key, index, entry }) {
  return entry === null ? Math.random() : JSON.stringify([kind, setting, key, index]);
}

export class Connection {
  // `onChange()` is called when `isWaiting`, `isGone` or `trouble` may have changed.
  constructor(model, onChange) {
    Object.assign(this, { model, onChange, queue: new Map(), sent: null, isGone: false });
    keepHearing(model);
    model.on("change:_answered", () => this.onAnswer());
    // JupyterLab, Notebook and Voilà tell how their kernel is. Elsewhere only silence does.
    this.kernel = model.widget_manager?.kernel;
    this.kernel?.statusChanged?.connect(this.onKernel, this);
    this.kernel?.disposed?.connect(this.onKernel, this);
    this.kernel?.connectionStatusChanged?.connect(this.onConnection, this);
  }

  get pending() {
    return [this.sent, ...this.queue.values()].filter(Boolean);
  }

  // A report of the time needs no answer that the reader would miss.
  get isWaiting() {
    return this.pending.some(({ kind }) => kind !== "time");
  }

  get isCut() {
    return (this.kernel?.connectionStatus ?? "connected") !== "connected";
  }

  get trouble() {
    // A view with no controls has lost nothing, until the reader asks for something.
    if (this.isGone) return this.model.get("_has_controls") || this.wasRefused ? TROUBLES.gone : "";
    if (!this.isLate) return "";
    if (this.isCut) return TROUBLES.cut;
    return this.kernel?.status === "idle" ? TROUBLES.silent : TROUBLES.busy;
  }

  request(action) {
    this.wasRefused ||= this.isGone && action.kind !== "time";
    if (this.isGone) return this.onChange();
    const topic = topicOf(action);
    this.queue.delete(topic);
    this.queue.set(topic, { ...action, id: String(Math.random()) });
    this.sendNext();
    this.watch();
  }

  sendNext() {
    if (this.sent || !this.queue.size) return;
    const [[topic, action]] = this.queue;
    this.queue.delete(topic);
    this.sent = action;
    this.transmit();
  }

  transmit() {
    try {
      this.model.send(this.sent);
    } catch {
      this.end();
    }
  }

  onAnswer() {
    if (this.model.get("_answered") !== this.sent?.id) return;
    const isNews = this.isLate || this.sent.kind !== "time";
    this.sent = null;
    this.calm();
    this.sendNext();
    this.watch();
    if (isNews) this.onChange();
  }

  // Start to count the wait, if there is one.
  watch() {
    if (!this.isWaiting && !this.isCut) return this.calm();
    this.timer ??= setTimeout(() => {
      this.isLate = true;
      this.onChange();
    }, PATIENCE_MS);
  }

  calm() {
    clearTimeout(this.timer);
    Object.assign(this, { timer: null, isLate: false });
  }

  onKernel() {
    if (this.kernel.isDisposed || ENDED.includes(this.kernel.status)) this.end();
    else if (this.isLate) this.onChange();
  }

  onConnection() {
    // The request or its answer may have been lost. Python does not act on the same one twice.
    if (!this.isCut && this.sent) this.transmit();
    this.watch();
    this.onChange();
  }

  end() {
    this.close();
    this.onChange();
  }

  close() {
    this.calm();
    this.queue.clear();
    Object.assign(this, { sent: null, isGone: true });
    this.kernel?.statusChanged?.disconnect(this.onKernel, this);
    this.kernel?.disposed?.disconnect(this.onKernel, this);
    this.kernel?.connectionStatusChanged?.disconnect(this.onConnection, this);
  }
}
