"""Markdown, as converters make it from a web page or a PDF."""
