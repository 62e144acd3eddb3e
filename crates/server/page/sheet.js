// A job's paper in the inspector: it finds the bytes under the pointer, and marks the dots of some bytes.

import { chips } from "./diagnostics.js";
import { make } from "./dom.js";
import { millimetres, pictureIn } from "./paper.js";

/** @import { Inspection, Placement, Printout, Span } from "./shapes.js" */

const MOST_MARKS = 200;

/**
 * An empty span counts as the byte at its offset.
 * @param {Span} a
 * @param {Span} b
 */
export const overlap = (a, b) => a.offset < b.offset + (b.length || 1) && b.offset < a.offset + (a.length || 1);

/**
 * The boxes of placements, with neighbours on a line made one.
 * @param {Placement[]} placements
 */
function joined(placements) {
  /** @type {Placement["box"][]} */
  const boxes = [];
  for (const { box } of placements) {
    const last = boxes.at(-1);
    if (last && last[0] + last[2] === box[0] && last[1] === box[1] && last[3] === box[3]) last[2] += box[2];
    else boxes.push([...box]);
  }
  return boxes;
}

/**
 * @param {import("./shapes.js").Picture} size
 * @param {number} [dpi]
 */
function measured({ width, height }, dpi) {
  const dots = `${width} × ${height} dots`;
  return dpi ? `${dots} · ${Math.round(millimetres(height, dpi))} mm long at ${dpi} dpi` : dots;
}

export class Sheet {
  /**
   * @param {Printout} job
   * @param {Inspection} inspection
   * @param {string} url The picture's.
   * @param {(span: Span | null, keep: boolean) => void} point Hears what is under the pointer, and of clicks.
   */
  constructor(job, inspection, url, point) {
    const [width, height] = inspection.size;
    this.inspection = inspection;
    this.element = make("figure", { className: "sheet" });
    this.marks = make("div");
    const own = inspection.printer === job.printer;
    const size = own ? job.pictures[0] : { width, height };
    const picture = pictureIn(this.element, url, size, inspection.text);
    const dots = make("div", { className: "dots" }, picture, this.marks);
    const counts = chips(own ? job : inspection);
    const measure = make("span", { className: "origin" }, measured(size, inspection.dpi));
    this.element.append(
      make("figcaption", { className: "caption" }, make("h3", {}, inspection.printer), ...counts, measure),
      make("div", { className: "paper" }, dots),
    );

    /** @param {MouseEvent} event */
    const under = ({ clientX, clientY }) => {
      const frame = dots.getBoundingClientRect();
      const scale = width / frame.width;
      return this.placementAt((clientX - frame.left) * scale, (clientY - frame.top) * scale);
    };
    dots.onpointermove = (event) => point(under(event), false);
    dots.onpointerleave = () => point(null, false);
    dots.onclick = (event) => point(under(event), true);
  }

  /**
   * Of placements that overlap, the smallest: text over a picture is otherwise out of reach.
   * @param {number} x
   * @param {number} y
   */
  placementAt(x, y) {
    /** @param {Placement} placement */
    const area = ({ box }) => box[2] * box[3];
    const hits = this.inspection.placements.filter(
      ({ box: [left, top, width, height] }) => x >= left && x < left + width && y >= top && y < top + height,
    );
    return hits.sort((a, b) => area(a) - area(b))[0] ?? null;
  }

  /**
   * Outlines the dots of `span`. If it made none, a line shows how far the paper had got.
   * @param {Span | null} span
   * @param {boolean} reveal
   */
  mark(span, reveal) {
    if (!span) return this.marks.replaceChildren();
    const { placements, size } = this.inspection;
    const boxes = joined(placements.filter((placement) => overlap(placement, span))).slice(0, MOST_MARKS);
    const reached = placements.reduce(
      (y, { offset, box }) => (offset < span.offset ? Math.max(y, box[1] + box[3]) : y),
      0,
    );
    const marks = boxes.map((box) => this.outline("mark", box));
    this.marks.replaceChildren(...(marks.length ? marks : [this.outline("mark between", [0, reached, size[0], 0])]));
    if (reveal) this.marks.firstElementChild?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  /**
   * @param {string} className
   * @param {Placement["box"]} box
   */
  outline(className, [x, y, width, height]) {
    const [across, down] = this.inspection.size;
    const mark = make("div", { className });
    Object.assign(mark.style, {
      left: `${(100 * x) / across}%`,
      top: `${(100 * y) / down}%`,
      width: `${(100 * width) / across}%`,
      height: `${(100 * height) / down}%`,
    });
    return mark;
  }
}
