require("xcspls.startup") -- In case the plugin joined 'runtimepath' after Neovim had started.

return require("xcspls.config")
