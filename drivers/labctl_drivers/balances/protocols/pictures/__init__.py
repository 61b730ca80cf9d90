"""A frame described by a picture of it, such as `<STX>{sign}{weight 000.000} kg<CR><LF>`."""
