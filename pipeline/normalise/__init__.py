"""Recognised tables to records in SI."""
