"""The words that headings use, in any language."""
