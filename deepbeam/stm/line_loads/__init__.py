"""Line loads are lumped at the nodes of a truss. These modules lump them, and check what that leaves out."""
