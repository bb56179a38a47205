// Packs the VS Code extension: `npm run vsix [FILE]`. A .vsix is a zip with two manifests in XML.
import { readFileSync, writeFileSync } from "node:fs";
import { install, root } from "./steps.mjs";

install("./");
const { strToU8, zipSync } = await import("fflate");

const read = (path) => readFileSync(new URL(path, root), "utf8");
const { version } = JSON.parse(read("package.json"));
const manifest = { ...JSON.parse(read("vscode/package.json")), version };
const { name, publisher, displayName, description, engines, contributes } = manifest;
const plugin = contributes.typescriptServerPlugins[0].name;

const files = {
  "extension.vsixmanifest": `<?xml version="1.0" encoding="utf-8"?>
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${name}" Version="${version}" Publisher="${publisher}"/>
    <DisplayName>${displayName}</DisplayName>
    <Description>${description}</Description>
    <Properties><Property Id="Microsoft.VisualStudio.Code.Engine" Value="${engines.vscode}"/></Properties>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Assets><Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/></Assets>
</PackageManifest>
`,
  "[Content_Types].xml": `<?xml version="1.0" encoding="utf-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
  <Default Extension=".js" ContentType="application/javascript"/>
  <Default Extension=".json" ContentType="application/json"/>
  <Default Extension=".txt" ContentType="text/plain"/>
  <Default Extension=".vsixmanifest" ContentType="text/xml"/>
</Types>
`,
  "extension/package.json": JSON.stringify(manifest, null, 2),
  "extension/LICENSE.txt": read("LICENSE"),
  // tsserver looks for an extension's plugin there.
  [`extension/node_modules/${plugin}/package.json`]: JSON.stringify({ name: plugin, version }),
  [`extension/node_modules/${plugin}/index.js`]: read("vscode/loader.cjs"),
};

const target = process.argv[2] ?? `${name}-${version}.vsix`;
writeFileSync(
  target,
  zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)]))),
);
console.log(`Wrote ${target}. Install it with: code --install-extension ${target}`);
