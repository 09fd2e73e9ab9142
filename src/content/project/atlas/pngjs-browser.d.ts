// This build of pngjs brings its own Buffer and zlib, so it runs in a page as well as in Node.
declare module 'pngjs/browser.js' {
    import * as pngjs from 'pngjs'
    export default pngjs
}
