// What TiddlyWiki gives to each module of a plugin. The library's code must not use it.

declare const $tw: import("./plugin-types.js").PluginHost;
