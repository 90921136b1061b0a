require("./load.js")("ncl-fmt").command.work();
