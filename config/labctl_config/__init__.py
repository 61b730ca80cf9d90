"""Methods, example stations, soils, languages and the words of headings, as YAML."""
