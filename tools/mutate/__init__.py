"""Mutation testing of periksa/codes: python -m tools.mutate

Each mutant is compiled in memory, in a fork of a process that has already imported the libraries. No file is changed.
"""
