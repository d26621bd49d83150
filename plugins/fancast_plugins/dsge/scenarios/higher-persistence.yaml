# For uk2025. Albuquerque et al. (2025), section 6.2.
title: Higher persistence
description: >-
  Prices and wages follow their own past more closely. Productivity then grows 0.1 points a quarter
  more slowly, while wages hold up. The paper gives no size for the indexation: this is that of its
  figure 14, and not the Bank of England's.
stages:
  - title: More indexation
    multiply: {xi_Z: 2, xi_W: 3}
  - title: Weaker productivity, same wages
    change:
      - {variable: e_lap, by: -0.1, quarters: 13}
      - {variable: dlnaweagg, by: 0, quarters: 13}
    shocks: [eta_lap, eta_muw]
