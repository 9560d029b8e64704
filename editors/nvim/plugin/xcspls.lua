require("xcspls.startup")
