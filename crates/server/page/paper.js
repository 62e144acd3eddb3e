// Pictures of paper, at a size where each dot is a whole number of the screen's pixels.

import { counted, make } from "./dom.js";

/** CSS pixels to the dot. */
const ZOOMS = [0.5, 1, 2, 3, 4, 6];

const MILLIMETRES_PER_INCH = 25.4;

/**
 * A printer that is sold as 203 dpi has exactly 8 dots to the millimetre.
 * @param {number} dots
 * @param {number} dpi
 */
export const millimetres = (dots, dpi) => (dpi === 203 ? dots / 8 : (dots * MILLIMETRES_PER_INCH) / dpi);

/** Smooths a picture only while its dots cannot each have a whole number of pixels. */
const sizes = new ResizeObserver((entries) => {
  for (const { target, contentRect } of entries) {
    if (!target.isConnected) sizes.unobserve(target);
    const pixels = (contentRect.width * devicePixelRatio) / Number(target.getAttribute("width"));
    target.classList.toggle("shrunk", Math.abs(pixels - Math.round(pixels)) > 0.002);
  }
});

/**
 * Makes `holder` as wide as the paper, and returns the picture to put in it.
 * @param {HTMLElement} holder
 * @param {string} src
 * @param {import("./shapes.js").Picture} size
 * @param {string} text
 */
export function pictureIn(holder, src, { width, height }, text) {
  holder.style.setProperty("--dots", String(width));
  const alt = text.trim().slice(0, 300) || `No text, on ${counted(height, "row")} of dots`;
  const picture = make("img", { width, height, alt, draggable: false, src });
  sizes.observe(picture);
  return picture;
}

/**
 * Fills `control` with buttons that zoom the paper in `area`.
 * @param {HTMLElement} control
 * @param {HTMLElement} area
 * @param {number} usual Up to this zoom, paper shrinks to fit. Beyond it, the area scrolls.
 */
export function addZoom(control, area, usual) {
  const remembered = ZOOMS.indexOf(Number(sessionStorage.getItem(control.id)));
  let index = remembered < 0 ? ZOOMS.indexOf(usual) : remembered;
  const label = make("output");

  function apply() {
    const zoom = ZOOMS[index] ?? usual;
    const pixels = zoom * devicePixelRatio;
    area.style.setProperty("--dot", `${(pixels < 0.7 ? pixels : Math.round(pixels)) / devicePixelRatio}px`);
    area.classList.toggle("fit", zoom <= usual);
    label.value = `${zoom * 100}%`;
  }

  /** @param {number} by */
  const step = (by) => () => {
    index = Math.min(Math.max(index + by, 0), ZOOMS.length - 1);
    sessionStorage.setItem(control.id, String(ZOOMS[index]));
    apply();
  };

  control.append(
    make("button", { ariaLabel: "Zoom out", onclick: step(-1) }, "−"),
    label,
    make("button", { ariaLabel: "Zoom in", onclick: step(1) }, "+"),
  );
  // The browser's own zoom changes the pixel ratio.
  addEventListener("resize", apply);
  apply();
}
