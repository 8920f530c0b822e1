"""The local web page. It is rendered on the server, runs no script, and only reads the warehouse."""
