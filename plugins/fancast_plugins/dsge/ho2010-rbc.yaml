extends: ho2010-calibrated.yaml
defines: {variant: rbc}
description: >-
  Our reconstruction of the calibrated model of Harrison and Oomen (2010), with flexible prices
  and wages, and without habits, variable utilisation or capital adjustment costs.
