"""From a path to text: compression, encodings and limits, shared by every reader."""
