import { buildSync } from "esbuild";

/** The oldest browsers that have both `DecompressionStream` and `:has()`. */
const BROWSERS = ["chrome105", "firefox121", "safari16.4"];

/**
 * A script or a style with all that it imports, made small.
 * @type {(entry: string, options?: import("esbuild").BuildOptions) => string}
 */
export const bundle = (entry, options = {}) =>
  buildSync({ entryPoints: [entry], bundle: true, minify: true, target: BROWSERS, write: false, ...options })
    .outputFiles[0].text;
