# For uk2025. Albuquerque et al. (2025), section 5.2 and figure 12. The paper does not say which
# shocks deliver the paths, so all may.
title: 2021 with the realised paths
description: >-
  The forecast of November 2021, had the paths of interest rates, energy prices, sterling,
  government spending and the world economy been known.
origin: 2021Q4
realised:
  [robs, encontqoq, dlneer, dlngonskp, dlncpif, dlnpxfdef, dlngdpfkp, dlnyfkp, robsf]
published:
  - {variable: cpi, date: 2022Q4, value: 8, source: "The paper's approximate peak"}
