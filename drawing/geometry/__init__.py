"""Where everything in a picture goes, whatever the file format."""
