// The tsserver plugin that the extension brings. It only hands over to the project's own do-result, so
// that the editor and the build never disagree.
const { createRequire } = require("node:module");
const { join } = require("node:path");

module.exports = (modules) => ({
  create(info) {
    const fromProject = createRequire(join(info.project.getCurrentDirectory(), "package.json"));
    let path;
    try {
      path = fromProject.resolve("do-result/editor");
    } catch {
      return info.languageService;
    }
    return fromProject(path)(modules).create(info);
  },
});
