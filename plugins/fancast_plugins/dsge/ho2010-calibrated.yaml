extends: ho2010.yaml
defines: {variant: calibrated}
description: >-
  Our reconstruction of the calibrated baseline of Harrison and Oomen (2010), with seven shocks.
hindsight: the parameters are the paper's calibration, published in 2010.

shock_groups:
  Demand: [e_g]
  Supply: [e_tfp]
  Monetary policy: [e_mp]
  World: [e_cf, e_pdotf, e_pxf, e_rf]
