/** Reads one set of files, off the page's thread. The page ends it then, which gives its memory back. */
import type { Imported } from "../../pkg/document.js";
import { startReaders, withReader } from "../../pkg/readers.js";
import { messageOf } from "../base/errors.js";
import type { ReadRequest } from "./reader.js";

self.onmessage = ({ data: { module, files, options, host } }: MessageEvent<ReadRequest>) => {
  try {
    startReaders(() => module);
    const imported = withReader(files, options, (reader): Imported => {
      return { report: JSON.parse(reader.import(host)), network: reader.takeNetwork() };
    });
    postMessage(imported, { transfer: [imported.network.buffer] });
  } catch (error) {
    postMessage(messageOf(error));
  }
};
