# For uk2025. Albuquerque et al. (2025), figure 14.
title: Higher indexation
description: >-
  The indexation of prices to past inflation doubles, and that of wages triples.
  The shocks are the baseline's.
multiply: {xi_Z: 2, xi_W: 3}
