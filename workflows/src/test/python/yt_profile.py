"""Prints what yt finds in a snapshot: its mass in Msun, its time in Gyr, and the density in shells in Msun/pc^3.

usage: yt_profile.py SNAPSHOT EDGE_KPC...
"""
import json
import sys

import numpy as np
import yt

yt.set_log_level("error")
snapshot = yt.load(sys.argv[1])
edges = snapshot.arr([float(edge) for edge in sys.argv[2:]], "kpc")
inside = snapshot.arr([snapshot.sphere("c", edge)["PartType1", "particle_mass"].sum() for edge in edges])
density = (inside[1:] - inside[:-1]) / (4 / 3 * np.pi * (edges[1:] ** 3 - edges[:-1] ** 3))
print(json.dumps({
    "mass": float(snapshot.all_data()["PartType1", "particle_mass"].sum().to("Msun")),
    "time": float(snapshot.current_time.to("Gyr")),
    "density": density.to("Msun/pc**3").tolist(),
}))
