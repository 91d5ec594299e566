// After each edit the kernel must answer. Until it does, the results look out of date.

function watchKernel(model, board) {
  const note = html("p", { class: "rk-waiting-note", role: "status" },
    "Waiting for Python: these results may be out of date. If this lasts, run the cell again or reload the page.");
  let question, asking, dimming;
  const dim = (on) => (board.classList.toggle("rk-waiting", on), (note.hidden = !on));

  function wait() {
    clearTimeout(dimming);
    dim(false);
    dimming = question && setTimeout(() => dim(true), 1000);
  }

  function edited({ type, target, buttons, key }) {
    const slid = (buttons || /^(Arrow|Page|Home|End)/.test(key)) && target.closest?.(".widget-slider");
    const pressed = type === "click" && target.closest?.("button:not(.rk-pause)");
    if (!slid && !pressed && !(type === "change" && !board.contains(target))) return;
    const first = !question;
    board.dataset.asked = question = String(Math.random());
    if (first) wait();
    // Only once a drag rests, so that asking costs it nothing.
    clearTimeout(asking);
    asking = setTimeout(() => model.send({ question }), 250);
  }

  ["state", "pictures"].forEach((name) => model.on(`change:${name}`, wait)); // a sign of life, though perhaps for an earlier edit
  model.on("msg:custom", (answer) => {
    if (answer.question !== question) return;
    question = undefined;
    delete board.dataset.asked;
    wait();
  });
  dim(false);
  const watch = (frame) => ["change", "click", "keydown", "pointerdown", "pointermove"].forEach(
    (type) => frame?.addEventListener(type, edited, true));
  return { note, watch };
}
