require("./load.js").command.work();
