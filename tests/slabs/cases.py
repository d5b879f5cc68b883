from traglast.slabs import LineLoad, PointLoad, Slab, UniformLoad

ONE = [UniformLoad(1)]


def rectangle(a, b, x=0, y=0):
    return [(x, y), (x + a, y), (x + a, y + b), (x, y + b)]


ELL = [(0, 0), (8, 0), (8, 4), (4, 4), (4, 8), (0, 8)]
CASES = {
    "clamped square": Slab(rectangle(1, 1), ["clamped"] * 4, loads=ONE),
    "simple square": Slab(rectangle(1, 1), ["simple"] * 4, loads=ONE),
    "eighth": Slab([(0, 0), (0.5, 0), (0.5, 0.5)], ["clamped", "symmetry", "symmetry"], loads=ONE),
    "orthotropic": Slab(rectangle(6, 4), ["simple"] * 4, (0.5, 1), loads=ONE),
    "opening": Slab(
        rectangle(1, 1), ["simple"] * 4, loads=ONE, holes=[rectangle(0.2, 0.2, 0.4, 0.4)]
    ),
    "line load": Slab(
        rectangle(5, 2), ["free", "simple"] * 2, loads=[LineLoad((2.5, 0), (2.5, 2), 1)]
    ),
    "L with an opening": Slab(ELL, ["simple"] * 6, loads=ONE, holes=[rectangle(1, 1, 1.5, 1.5)]),
    "point load": Slab(rectangle(1, 1), ["clamped"] * 4, loads=[PointLoad(0.5, 0.5, 1)]),
    "corner columns": Slab(rectangle(1, 1), ["free"] * 4, loads=ONE, columns=rectangle(1, 1)),
    "flat slab": Slab(rectangle(1, 1), ["symmetry"] * 4, loads=ONE, columns=[(0.5, 0.5)]),
}
