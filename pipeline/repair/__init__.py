"""Damaged tables to whole ones, by checks that name no maker. Every change is a finding."""
