// An image from a case. Browsers cannot show PGM and PPM, which data sets of faces often use.

import { h } from "../dom.js";

/** The kind, width, height and white of a binary PNM file. Comments can come between them. */
const HEADER = /^P([56])(?:\s|#.*\n)+(\d+)(?:\s|#.*\n)+(\d+)(?:\s|#.*\n)+(\d+)\s/;

/** @param {string} address A `data:` address. @param {string} alt */
export function picture(address, alt) {
  const [kind, base64] = address.split(",");
  return h("img", {
    alt,
    src: (kind.includes("portable-anymap") && fromPnm(atob(base64))) || address,
  });
}

/** The address of the same image as PNG, unless it is malformed. @param {string} bytes */
function fromPnm(bytes) {
  const header = HEADER.exec(bytes.slice(0, 1000));
  if (!header) return undefined;
  const [kind, width, height, white] = header.slice(1).map(Number);
  const [channels, size] = [kind === 6 ? 3 : 1, white > 255 ? 2 : 1];
  const samples = bytes.slice(header[0].length);
  if (width * height === 0 || samples.length < width * height * channels * size) return undefined;

  // Of a sample of two bytes, the first is all that a screen shows.
  const scale = 255 / (size === 2 ? white >> 8 : white);
  const image = new ImageData(width, height);
  image.data.fill(255);
  for (let pixel = 0; pixel < width * height; pixel++) {
    for (let colour = 0; colour < 3; colour++) {
      image.data[4 * pixel + colour] =
        scale * samples.charCodeAt((pixel * channels + (colour % channels)) * size);
    }
  }
  const canvas = h("canvas", { width, height });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  return canvas.toDataURL();
}
