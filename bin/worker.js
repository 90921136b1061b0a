const { packageLauncher, work } = require("./load.js");

work(packageLauncher());
