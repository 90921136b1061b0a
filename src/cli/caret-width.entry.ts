// Loaded on demand, since string-width takes longer to load than a small file takes to format.
export { default as stringWidth } from "string-width";
