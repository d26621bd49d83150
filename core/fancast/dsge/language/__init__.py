"""Reading the text of a `.mod` file. Nothing in it is ever run as code."""
