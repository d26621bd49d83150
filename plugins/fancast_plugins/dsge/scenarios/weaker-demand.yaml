# For uk2025. Albuquerque et al. (2025), section 6.2, which names the shocks and parameters.
title: Weaker demand
description: >-
  Uncertainty holds back spending, and the slack then reaches prices and wages more quickly.
  The paper gives no sizes: these are illustrations, and not the Bank of England's.
stages:
  - title: Risk premium and investment shocks
    change:
      - {variable: dlngdpkp, by: -0.15, quarters: 6}
    shocks: [eta_b, eta_i]
  - title: Steeper Phillips curves
    multiply: {phi_Z: 0.9, phi_W: 0.9}
