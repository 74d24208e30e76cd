"""The load factors of AASHTO LRFD: Strength I, and Strength IV."""

from ...beam.loads import LoadName
from ...common.load_factors import LoadRow, LoadTable

_NO_SNOW = "The code has no factor for snow. We take the safe side, and give it that of live load."

TABLE = LoadTable(
    {
        "dead": LoadRow((1.25, 1.5), least=0.9, name=LoadName("DC", "dead")),
        "superimposed": LoadRow((1.5, 1.5), least=0.65),
        "live": LoadRow((1.75, 0), name=LoadName("LL", "live")),
        "snow": LoadRow((1.75, 0), assumption=_NO_SNOW),
    },
    "3.4.1",
)
