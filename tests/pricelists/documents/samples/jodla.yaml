basis: net
plans:
  Jodła Start: {0: [19, 50]}
  Jodła Biuro: {0: [59, 100]}
  Jodła Centrala: {0: [149, 1200]}
billing: 30/1
rates:
  - {plans: jodla-start, to: PL, kinds: fixed, price: 0.07}
  - {plans: jodla-biuro, to: PL, kinds: fixed, price: 0.06}
  - {plans: jodla-centrala, to: PL, kinds: fixed, price: 0.045}
  - {plans: jodla-start, to: PL, kinds: mobile, price: 0.16}
  - {plans: jodla-biuro, to: PL, kinds: mobile, price: 0.14}
  - {plans: jodla-centrala, to: PL, kinds: mobile, price: 0.11}
  - to: 7002xxxxx 7012xxxxx 7032xxxxx 7082xxxxx 7003xxxxx 7013xxxxx 7033xxxxx 7083xxxxx
    price: 1.10
    billing: 60/60
  - {to: 7041xxxxx, price: 1.20, per: call}
  - {to: 118913, price: 1.30, per: call}
  - {to: 19100-19199, price: 0.33, billing: 60/60}
countries:
  AL: [0.70, 1.60]
  AT: [0.09, 0.35]
  CN: [0.11, 0.12]
  DM: [0.90, ""]
  DO: [0.25, 0.50]
  KP: [4.10, ""]
  LT: [0.30, 0.60]
  NE: [2.10, 2.40]
  NG: [0.65, 0.75]
  ZA: [0.55, 0.95]
  SK: [0.08, 0.31]
  SI: ["", 0.44]
  AE: [0.99, 1.05]
