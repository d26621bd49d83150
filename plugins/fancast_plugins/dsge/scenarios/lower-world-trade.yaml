# For uk2025. Albuquerque et al. (2025), figure 13. The paper lowers world trade growth by about
# one point for the year after its origin, which we read as a quarter of a point each quarter.
title: Lower world trade
description: World trade grows one point more slowly, at an annual rate, for a year.
change:
  - {variable: dlnyfkp, by: [0, -0.25, -0.25, -0.25, -0.25]}
shocks: [eta_zf]
