"""Writers that turn a scene into one file format each."""
