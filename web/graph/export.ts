// Saves the current step as a picture. SVG and PNG are copies of what is on screen, whole and
// without the camera; DOT is the core's figure, as Graphviz writes it.

import { download } from "../platform/download.ts";
import { notify } from "../state/notices.ts";
import { inTurn } from "../state/runner.ts";
import { breathe } from "../state/scheduling.ts";
import { main } from "../state/side.ts";
import { writeDot } from "../workers/graphviz.ts";

export type Format = "svg" | "png" | "dot";

const padding = 16;
/** Browsers refuse canvases much larger than this. */
const largestSide = 8192;

/** What the style sheet decides, and a file on its own must spell out. */
const painted = [
  "fill",
  "stroke",
  "stroke-width",
  "stroke-dasharray",
  "stroke-linecap",
  "stroke-linejoin",
];
const written = [
  "font-family",
  "font-size",
  "font-style",
  "font-weight",
  "text-anchor",
  "text-decoration",
  "paint-order",
];

export async function exportStep(format: Format): Promise<void> {
  await inTurn(main.catchUp);
  const content = format === "dot" ? await dotFile() : await pictureFile(format);
  const type = { svg: "image/svg+xml", png: "image/png", dot: "text/vnd.graphviz" }[format];
  if (content) download(`scopewalk-step-${main.step.value}.${format}`, content, type);
  else notify({ topic: "file", text: "There is no graph to export at this step." });
}

async function dotFile(): Promise<string | undefined> {
  const takes = { step: main.step.value, ...main.options.value };
  const figure = await main.recording.value?.ask("figure", takes);
  return figure && writeDot(figure.diagram);
}

async function pictureFile(format: "svg" | "png"): Promise<Blob | undefined> {
  await main.catchUpDrawing();
  await breathe();
  const stage = document.querySelector<SVGGElement>(".side.first .stage");
  if (!stage) return undefined;
  const svg = standalone(stage);
  // Control characters can be in a program's strings, but not in XML.
  const xml = new XMLSerializer()
    .serializeToString(svg)
    .replace(/[\p{Cc}\uFFFE\uFFFF]/gu, "\uFFFD");
  const file = new Blob([xml], { type: "image/svg+xml" });
  return format === "svg" ? file : rasterise(file);
}

function standalone(stage: SVGGElement): SVGSVGElement {
  for (const animation of stage.getAnimations({ subtree: true })) animation.finish();
  const copy = stage.cloneNode(true) as SVGGElement;
  copy.removeAttribute("transform");
  const copies = copy.querySelectorAll("*");
  for (const [index, original] of stage.querySelectorAll("*").entries()) {
    if (original.tagName === "g") continue;
    const style = getComputedStyle(original);
    for (const name of original instanceof SVGTextContentElement
      ? [...painted, ...written]
      : painted) {
      copies[index]?.setAttribute(name, style.getPropertyValue(name));
    }
  }

  const bounds = stage.getBBox();
  const [x, y] = [Math.floor(bounds.x) - padding, Math.floor(bounds.y) - padding];
  const [width, height] = [
    Math.ceil(bounds.width) + 2 * padding,
    Math.ceil(bounds.height) + 2 * padding,
  ];
  const fill = getComputedStyle(stage.closest(".graph-pane") ?? stage).backgroundColor;
  const svg = svgElement("svg", { width, height, viewBox: `${x} ${y} ${width} ${height}` });
  svg.append(svgElement("rect", { x, y, width, height, fill }), copy);
  return svg;
}

function svgElement<Name extends "svg" | "rect">(
  name: Name,
  attributes: Record<string, string | number>,
) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  return element;
}

async function rasterise(svg: Blob): Promise<Blob | undefined> {
  const image = new Image();
  image.src = URL.createObjectURL(svg);
  await image.decode();
  const scale = Math.min(2, largestSide / Math.max(image.width, image.height));
  const canvas = document.createElement("canvas");
  canvas.width = image.width * scale;
  canvas.height = image.height * scale;
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return new Promise((resolve) => canvas.toBlob((png) => resolve(png ?? undefined)));
}
