// The script of a saved page, where there is no Python to ask.

import { Player } from "./player.js";
import { Stage } from "./stage.js";

const state = JSON.parse(document.getElementById("state").textContent);
const data = Uint8Array.from(atob(state.data), (character) => character.charCodeAt(0));
const pagePlayer = new Player();
pagePlayer.load({ spec: state.spec, data }, state.t);

const pageStage = new Stage(document.querySelector(".nw-view"), pagePlayer, {
  request({ kind, t }) {
    const [start, stop] = pagePlayer.range.map((end) => Number(end.toPrecision(6)));
    if (kind === "move") pageStage.say("Dragging needs Python. Press Code for the lines to run.");
    if (kind === "go to") {
      pageStage.say(`t = ${t} is not in this recording. Choose a time from ${start} to ${stop}.`);
    }
  },
});
pageStage.show({ code: state.code });
