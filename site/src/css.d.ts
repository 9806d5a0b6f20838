// The bundler gathers imported style sheets into the page's one sheet.
declare module "*.css";
