"""The server: the page's files, and its socket."""
