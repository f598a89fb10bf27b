import { drawCharts } from "./charts.js";
import { byId } from "./dom.js";
import { Model } from "./model.js";
import { Viewer } from "./viewer.js";

drawCharts();
const data = document.querySelector(".view-data");
if (data) {
  // A view that has failed must not pass for the answer to the last change of a control.
  window.addEventListener("error", (event) => {
    byId("caveat").textContent = `The view has failed, and may be out of date: ${event.message}`;
  });
  new Viewer(new Model(JSON.parse(data.textContent || ""), byId("view-arrays").textContent || ""));
}
