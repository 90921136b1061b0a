// The build bundles these files as text.
declare module "*.ncl" {
  const text: string;
  export default text;
}

declare module "*.scm" {
  const text: string;
  export default text;
}
