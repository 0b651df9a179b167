"""What the scenes of every model are drawn with."""
